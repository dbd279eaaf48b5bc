app_sources += files(
  'cpt-answer-form.c',
  'cpt-look-up-form.c',
  'cpt-order-form.c',
  'cpt-payment-detail.c',
  'cpt-payment-form-sending.c',
  'cpt-payments-section.c',
  'cpt-retry-offer.c',
  'cpt-review-form.c',
)
