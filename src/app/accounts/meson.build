app_sources += files('cpt-accounts-section.c')
