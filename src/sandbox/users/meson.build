sandbox_sources += files(
  'sbx-users-auth.c',
  'sbx-users-errors.c',
  'sbx-users-list.c',
  'sbx-users-record.c',
  'sbx-users-rules.c',
  'sbx-users-write.c',
  'sbx-users.c',
)
