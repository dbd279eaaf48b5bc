app_sources += files(
  'cpt-site-rule-form.c',
  'cpt-site-rules-page.c',
)
