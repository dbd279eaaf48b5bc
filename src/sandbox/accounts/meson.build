sandbox_sources += files(
  'sbx-accounts-hub.c',
  'sbx-accounts-list.c',
  'sbx-accounts-schema.c',
  'sbx-accounts-seed.c',
  'sbx-accounts-write.c',
  'sbx-accounts.c',
)
