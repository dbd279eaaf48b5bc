services_sources += files(
  'cpt-cardholders-changes.c',
  'cpt-cardholders-errors.c',
  'cpt-cardholders-funding.c',
  'cpt-cardholders-read-back.c',
  'cpt-cardholders-reads.c',
  'cpt-cardholders-resolve.c',
  'cpt-cardholders-reveal.c',
  'cpt-cardholders-service.c',
)
