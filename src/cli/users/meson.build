cli_sources += files('cpt-cli-users.c')
