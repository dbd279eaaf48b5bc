features_sources += files(
  'cpt-account-entries.c',
  'cpt-cardholder-link.c',
  'cpt-customer-drafts.c',
  'cpt-customer-journal.c',
  'cpt-customer-notes.c',
  'cpt-customer-sources.c',
  'cpt-customer-timeline.c',
  'cpt-customer.c',
  'cpt-payment-customers-watch.c',
  'cpt-payment-customers.c',
  'cpt-user-change.c',
  'cpt-user-closure.c',
)
