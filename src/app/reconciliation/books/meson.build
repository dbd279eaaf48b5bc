app_sources += files('cpt-book-dialog.c', 'cpt-books-page.c')
