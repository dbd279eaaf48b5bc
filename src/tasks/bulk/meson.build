tasks_sources += files(
  'cpt-batch.c',
  'cpt-catalogue.c',
  'cpt-export-columns.c',
  'cpt-export.c',
  'cpt-import-columns.c',
  'cpt-import-dates.c',
  'cpt-import-files.c',
  'cpt-import-row.c',
  'cpt-import-sending.c',
  'cpt-import-values.c',
  'cpt-import.c',
  'cpt-status-batch.c',
)
