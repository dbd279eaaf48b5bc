app_sources += files('cpt-books-page.c')
