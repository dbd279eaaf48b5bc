store_sources += files(
  'cpt-intent.c',
  'cpt-journal-amend.c',
  'cpt-journal-chain.c',
  'cpt-journal-entry.c',
  'cpt-journal-list.c',
  'cpt-journal-read.c',
  'cpt-journal-verify.c',
  'cpt-journal-views.c',
  'cpt-journal-write.c',
  'cpt-journal.c',
  'cpt-leases.c',
  'cpt-presence.c',
)
