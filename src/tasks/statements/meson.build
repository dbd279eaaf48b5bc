tasks_sources += files('cpt-library-files.c', 'cpt-sync.c')
