app_sources += files(
  'cpt-closure-question.c',
  'cpt-freeze-bar.c',
  'cpt-freeze-form.c',
  'cpt-freeze-result.c',
  'cpt-holding-list.c',
)
