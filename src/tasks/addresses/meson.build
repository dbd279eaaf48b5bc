tasks_sources += files('cpt-address-change.c', 'cpt-addresses.c', 'cpt-service-data.c', 'cpt-set-aside.c')
