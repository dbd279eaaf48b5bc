tasks_sources += files('cpt-account-lookup.c', 'cpt-accounts-hub.c')
