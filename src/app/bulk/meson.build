app_sources += files(
  'cpt-import-dialog.c',
  'cpt-import-editor.c',
  'cpt-import-grid.c',
  'cpt-import-mapping.c',
  'cpt-selection-bar.c',
  'cpt-status-dialog.c',
)
