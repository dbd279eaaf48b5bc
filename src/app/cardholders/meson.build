app_sources += files('cpt-cardholders-section.c')
