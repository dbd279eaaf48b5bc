app_sources += files('cpt-payments-section.c')
