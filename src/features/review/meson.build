features_sources += files(
  'cpt-funding-sending.c',
  'cpt-payment-retry.c',
  'cpt-payment-review.c',
  'cpt-payment-sending.c',
  'cpt-review.c',
)
