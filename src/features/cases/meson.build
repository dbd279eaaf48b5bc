features_sources += files(
  'cpt-case-input.c',
  'cpt-case-links.c',
  'cpt-case-opening.c',
  'cpt-case-report.c',
  'cpt-case-samples.c',
  'cpt-case-start.c',
  'cpt-case-work.c',
  'cpt-cases.c',
)
