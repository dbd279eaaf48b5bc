app_sources += files(
  'cpt-member-button.c',
  'cpt-member-list.c',
  'cpt-team-actions.c',
  'cpt-team-banner.c',
  'cpt-team-dialog.c',
  'cpt-team-sign-in.c',
  'cpt-team-trial.c',
)
