features_sources += files(
  'cpt-customer-documents.c',
  'cpt-customer-drafts.c',
  'cpt-customer-sources.c',
  'cpt-customer-timeline.c',
  'cpt-customer.c',
  'cpt-payment-customers.c',
)
