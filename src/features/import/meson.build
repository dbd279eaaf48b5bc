features_sources += files(
  'cpt-import-columns.c',
  'cpt-import-dates.c',
  'cpt-import-doubts.c',
  'cpt-import-files.c',
  'cpt-import-namesakes.c',
  'cpt-import-row.c',
  'cpt-import-sending.c',
  'cpt-import-values.c',
  'cpt-import.c',
  'cpt-unfinished-import.c',
)
