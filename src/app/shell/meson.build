app_sources += files(
  'cpt-address-bar.c',
  'cpt-application.c',
  'cpt-local-data.c',
  'cpt-preferences.c',
  'cpt-profile-actions.c',
  'cpt-profile-form.c',
  'cpt-sample-data.c',
  'cpt-sections.c',
  'cpt-shortcuts.c',
  'cpt-sidebar.c',
  'cpt-sign-in.c',
  'cpt-window.c',
)
