tasks_sources += files('cpt-pictures.c')
tasks_dependencies += dependency('gdk-pixbuf-2.0')
