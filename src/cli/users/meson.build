cli_sources += files('cpt-cli-user-files.c', 'cpt-cli-users.c')
