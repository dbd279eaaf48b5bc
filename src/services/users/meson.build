services_sources += files(
  'cpt-users-changes.c',
  'cpt-users-errors.c',
  'cpt-users-evidence.c',
  'cpt-users-list.c',
  'cpt-users-service.c',
)
