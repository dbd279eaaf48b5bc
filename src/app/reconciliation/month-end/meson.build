app_sources += files('cpt-month-end-page.c')
