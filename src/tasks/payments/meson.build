tasks_sources += files(
  'cpt-followed-payments.c',
  'cpt-payment-customers.c',
  'cpt-payment-documents.c',
  'cpt-payment-look-up.c',
  'cpt-payment-reading.c',
  'cpt-payment-review.c',
  'cpt-payment-samples.c',
  'cpt-payment-sending.c',
  'cpt-payment-watch.c',
)
