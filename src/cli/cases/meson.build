cli_sources += files('cpt-cli-cases.c', 'cpt-cli-letters.c')
