desk_sources += files(
  'cpt-result-group.c',
  'cpt-result-load.c',
  'cpt-result.c',
  'cpt-search-text.c',
)
