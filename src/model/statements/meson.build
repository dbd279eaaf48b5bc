model_sources += files(
  'cpt-movement.c',
  'cpt-statement-codes.c',
  'cpt-statement.c',
)
