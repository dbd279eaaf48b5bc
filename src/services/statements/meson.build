services_sources += files(
  'cpt-statements-faults.c',
  'cpt-statements-reply.c',
  'cpt-statements-service.c',
)
