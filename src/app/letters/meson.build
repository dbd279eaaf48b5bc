app_sources += files(
  'cpt-letter-form-issuing.c',
  'cpt-letter-form.c',
)
