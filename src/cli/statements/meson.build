cli_sources += files('cpt-cli-statements.c')
