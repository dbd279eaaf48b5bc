cli_sources += files('cpt-cli-customer.c', 'cpt-cli-edit.c', 'cpt-cli-user-files.c', 'cpt-cli-users.c')
