services_sources += files(
  'cpt-attachments.c',
  'cpt-library-adding.c',
  'cpt-library-changes.c',
  'cpt-library-files.c',
  'cpt-statement-samples.c',
  'cpt-statements-data.c',
  'cpt-statements-descriptor.c',
  'cpt-statements-faults.c',
  'cpt-statements-reply.c',
  'cpt-statements-service.c',
  'cpt-statements-sources.c',
  'cpt-sync.c',
)
