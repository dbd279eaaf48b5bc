tasks_sources += files(
  'cpt-attachments.c',
  'cpt-library-files.c',
  'cpt-statement-samples.c',
  'cpt-sync.c',
)
