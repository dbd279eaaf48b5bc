app_sources += files(
  'cpt-account-form.c',
  'cpt-account-list.c',
  'cpt-account-page.c',
  'cpt-accounts-section.c',
  'cpt-cycle-preview.c',
  'cpt-method-picker.c',
)
