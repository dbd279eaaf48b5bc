model_sources += files(
  'cpt-payment-codes.c',
  'cpt-payment-forms.c',
  'cpt-payment-order.c',
  'cpt-payment.c',
  'cpt-proxy.c',
)
