features_sources += files(
  'cpt-inbox-sources.c',
  'cpt-inbox.c',
)
