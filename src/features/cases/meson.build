features_sources += files(
  'cpt-case-links.c',
  'cpt-case-report.c',
  'cpt-case-input.c',
  'cpt-case-opening.c',
  'cpt-case-samples.c',
  'cpt-case-start.c',
  'cpt-case-work.c',
  'cpt-cases.c',
)
