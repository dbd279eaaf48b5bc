features_sources += files(
  'cpt-status-batch.c',
  'cpt-user-batch.c',
)
