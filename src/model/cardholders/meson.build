model_sources += files(
  'cpt-association.c',
  'cpt-card-rules.c',
  'cpt-cardholder.c',
  'cpt-cardholders-filter.c',
  'cpt-funding.c',
  'cpt-holder-scope.c',
  'cpt-payment-card.c',
  'cpt-prepaid-account.c',
  'cpt-prepaid-card.c',
  'cpt-transaction.c',
)
