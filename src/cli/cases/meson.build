cli_sources += files('cpt-cli-cases.c')
cli_sources += files('cpt-cli-letters.c')
