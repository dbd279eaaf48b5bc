features_sources += files(
  'cpt-month-samples.c',
  'cpt-sample-month.c',
  'cpt-sample-plan.c',
)
