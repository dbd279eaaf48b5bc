services_sources += files('cpt-statements-service.c')
