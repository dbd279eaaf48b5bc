store_sources += files(
  'cpt-case-deadline.c',
  'cpt-case-files.c',
  'cpt-case-parts.c',
  'cpt-case-query.c',
  'cpt-case-table.c',
  'cpt-case-tally.c',
  'cpt-case.c',
  'cpt-note-search.c',
)
