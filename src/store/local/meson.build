store_sources += files(
  'cpt-documents-erasure.c',
  'cpt-documents.c',
  'cpt-drafts.c',
  'cpt-mentions.c',
)
