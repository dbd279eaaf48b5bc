tasks_sources += files(
  'cpt-user-activity.c',
  'cpt-user-change.c',
  'cpt-user-filters.c',
  'cpt-user-free-id.c',
  'cpt-user-namesakes.c',
  'cpt-user-statement.c',
  'cpt-user-watch.c',
)
