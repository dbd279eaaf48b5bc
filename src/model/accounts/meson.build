model_sources += files(
  'cpt-account-body.c',
  'cpt-account-contact.c',
  'cpt-account-kind.c',
  'cpt-account-parts.c',
  'cpt-account-reference.c',
  'cpt-account-state.c',
  'cpt-account.c',
  'cpt-billing-cycle.c',
)
