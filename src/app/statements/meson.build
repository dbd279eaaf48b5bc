app_sources += files(
  'cpt-movement-pane.c',
  'cpt-statement-exporter.c',
  'cpt-statement-pages.c',
  'cpt-statement-view.c',
  'cpt-statement-viewer.c',
  'cpt-statements-section.c',
)
