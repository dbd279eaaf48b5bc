features_sources += files(
  'cpt-book-records.c',
  'cpt-books-change.c',
  'cpt-books-preview.c',
  'cpt-books.c',
)
