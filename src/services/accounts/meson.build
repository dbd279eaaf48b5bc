services_sources += files('cpt-accounts-service.c')
