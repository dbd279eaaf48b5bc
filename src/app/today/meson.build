app_sources += files('cpt-today-section.c')
