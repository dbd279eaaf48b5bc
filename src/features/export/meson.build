features_sources += files(
  'cpt-export-columns.c',
  'cpt-export-holder.c',
  'cpt-export-subject.c',
  'cpt-export.c',
  'cpt-record-sheet.c',
)
