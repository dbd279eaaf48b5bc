cli_sources += files('cpt-cli-cardholders.c')
