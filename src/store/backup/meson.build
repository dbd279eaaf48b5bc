store_sources += files(
  'cpt-backup.c',
  'cpt-backup-journal.c',
  'cpt-backup-workspace.c',
  'cpt-kept-backups.c',
  'cpt-restore.c',
)
