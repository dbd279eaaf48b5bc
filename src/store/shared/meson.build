store_sources += files(
  'cpt-intent.c',
  'cpt-journal-entry.c',
  'cpt-journal.c',
)
