features_sources += files(
  'cpt-held-balances.c',
  'cpt-owed-sum.c',
  'cpt-safeguarding-sources.c',
  'cpt-safeguarding.c',
)
