services_sources += files('cpt-cardholders-service.c')
