tasks_sources += files('cpt-library-files.c', 'cpt-statement-samples.c', 'cpt-sync.c')
