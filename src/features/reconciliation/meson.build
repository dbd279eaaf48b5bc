features_sources += files(
  'cpt-match.c',
  'cpt-matching.c',
  'cpt-reconciliation-decisions.c',
  'cpt-reconciliation-sources.c',
  'cpt-reconciliation.c',
)
