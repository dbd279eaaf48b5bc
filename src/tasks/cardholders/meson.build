tasks_sources += files('cpt-funding-sending.c', 'cpt-pictures.c')
tasks_dependencies += dependency('gdk-pixbuf-2.0')
