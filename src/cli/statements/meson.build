cli_sources += files('cpt-cli-statement-files.c', 'cpt-cli-statements.c')
