services_sources += files(
  '../cpt-client-edit.c',
  'cpt-accounts-evidence.c',
  'cpt-accounts-list.c',
  'cpt-accounts-save.c',
  'cpt-accounts-service.c',
)
