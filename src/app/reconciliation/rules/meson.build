app_sources += files(
  'cpt-postings-dialog.c',
  'cpt-site-form.c',
  'cpt-site-rows.c',
  'cpt-site-rule-form.c',
  'cpt-site-rules-page.c',
)
