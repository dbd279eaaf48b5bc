app_sources += files('cpt-safeguarding-page.c')
