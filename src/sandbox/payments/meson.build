sandbox_sources += files(
  'sbx-payments-record.c',
  'sbx-payments-rules.c',
  'sbx-payments-seed.c',
  'sbx-payments-views.c',
  'sbx-payments.c',
)
