app_sources += files('cpt-site-rules-page.c')
