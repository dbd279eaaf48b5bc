services_sources += files(
  'cpt-accounts-evidence.c',
  'cpt-accounts-list.c',
  'cpt-accounts-save.c',
  'cpt-accounts-service.c',
)
