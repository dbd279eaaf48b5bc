sandbox_sources += files(
  'sbx-cardholders-funding.c',
  'sbx-cardholders-holder.c',
  'sbx-cardholders-images.c',
  'sbx-cardholders-rules.c',
  'sbx-cardholders-saved-cards.c',
  'sbx-cardholders-seed.c',
  'sbx-cardholders-transactions.c',
  'sbx-cardholders-user.c',
  'sbx-cardholders.c',
  'sbx-png.c',
)
