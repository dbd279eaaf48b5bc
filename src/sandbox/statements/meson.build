sandbox_sources += files(
  'sbx-ledger.c',
  'sbx-soap.c',
  'sbx-statement-files.c',
  'sbx-statements-auth.c',
  'sbx-statements-search.c',
  'sbx-statements.c',
)
