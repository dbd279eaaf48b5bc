cli_sources += files('cpt-cli-freeze.c')
