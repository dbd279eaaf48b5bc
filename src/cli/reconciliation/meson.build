cli_sources += files('cpt-cli-reconciliation.c')
