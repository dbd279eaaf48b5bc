desk_sources += files(
  'cpt-fact.c',
  'cpt-journal-results.c',
  'cpt-result-group.c',
  'cpt-result-load.c',
  'cpt-result.c',
  'cpt-search-text.c',
)
