services_sources += files('cpt-statements-reply.c', 'cpt-statements-service.c')
