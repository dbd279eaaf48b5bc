store_sources += files(
  'cpt-documents.c',
)
