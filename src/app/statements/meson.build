app_sources += files('cpt-statements-section.c')
