features_sources += files(
  'cpt-approval-funding.c',
  'cpt-approval-grant.c',
  'cpt-approval-kinds.c',
  'cpt-approval-period.c',
  'cpt-approval-sources.c',
  'cpt-approval.c',
  'cpt-approvals.c',
)
