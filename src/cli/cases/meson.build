cli_sources += files('cpt-cli-cases.c')
