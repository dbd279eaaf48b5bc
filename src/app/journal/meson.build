app_sources += files('cpt-journal-section.c')
