cli_sources += files('cpt-cli-payments.c')
