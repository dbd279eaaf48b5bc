features_sources += files(
  'cpt-case-search.c',
  'cpt-commands.c',
  'cpt-company-search.c',
  'cpt-known-people.c',
  'cpt-recent.c',
  'cpt-search-sources.c',
  'cpt-search-states.c',
  'cpt-search.c',
)
