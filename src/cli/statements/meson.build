cli_sources += files('cpt-cli-library.c', 'cpt-cli-statement-files.c', 'cpt-cli-statements.c', 'cpt-cli-team-library.c')
