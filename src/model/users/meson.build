model_sources += files(
  'cpt-user-decision.c',
  'cpt-user-event.c',
  'cpt-user-holdings.c',
  'cpt-user-occupations.c',
  'cpt-user-operation.c',
  'cpt-user-query.c',
  'cpt-user-rules.c',
  'cpt-user-spellings.c',
  'cpt-user.c',
)
