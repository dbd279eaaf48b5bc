app_sources += files(
  'cpt-customer-names.c',
  'cpt-journal-detail.c',
  'cpt-journal-section.c',
  'cpt-journal-verify-dialog.c',
  'cpt-journal-views-page.c',
  'cpt-journal-watch.c',
)
