tasks_sources += files(
  'cpt-clue.c',
  'cpt-commands.c',
  'cpt-findings.c',
  'cpt-inquiry.c',
  'cpt-lead.c',
  'cpt-recent.c',
  'cpt-search-topics.c',
  'cpt-search.c',
  'cpt-today-topics.c',
  'cpt-today.c',
)
