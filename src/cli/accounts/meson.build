cli_sources += files('cpt-cli-accounts.c')
