features_sources += files(
  'cpt-export-columns.c',
  'cpt-export.c',
)
