services_sources += files('cpt-payments-replies.c', 'cpt-payments-service.c')
