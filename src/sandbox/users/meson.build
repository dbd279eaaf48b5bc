sandbox_sources += files(
  'sbx-users-activity.c',
  'sbx-users-auth.c',
  'sbx-users-callbacks.c',
  'sbx-users-errors.c',
  'sbx-users-list.c',
  'sbx-users-record.c',
  'sbx-users-rules.c',
  'sbx-users-sca.c',
  'sbx-users-statements.c',
  'sbx-users-write.c',
  'sbx-users.c',
)
