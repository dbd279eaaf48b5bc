app_sources += files('cpt-workbench-page.c')
