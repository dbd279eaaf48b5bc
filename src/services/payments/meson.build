services_sources += files('cpt-payments-service.c')
