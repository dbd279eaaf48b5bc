services_sources += files('cpt-users-service.c')
