app_sources += files('cpt-users-section.c')
