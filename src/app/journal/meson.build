app_sources += files('cpt-journal-detail.c', 'cpt-journal-section.c', 'cpt-journal-watch.c')
