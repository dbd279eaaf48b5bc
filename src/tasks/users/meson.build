tasks_sources += files(
  'cpt-user-activity.c',
  'cpt-user-change.c',
  'cpt-user-filters.c',
  'cpt-user-statement.c',
  'cpt-user-watch.c',
)
tasks_sources += files(
  '../customer/cpt-customer-documents.c',
  '../customer/cpt-customer-drafts.c',
  '../customer/cpt-customer-timeline.c',
  '../customer/cpt-customer.c',
  '../customer/cpt-erasure.c',
)
