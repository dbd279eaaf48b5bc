cli_sources += files('cpt-cli-notes.c')
