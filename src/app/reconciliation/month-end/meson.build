app_sources += files(
  'cpt-month-end-page.c',
  'cpt-period-acts.c',
  'cpt-period-checklist.c',
  'cpt-period-figures.c',
  'cpt-period-history.c',
)
