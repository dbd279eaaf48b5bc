model_sources += files(
  'cpt-attachment.c',
  'cpt-bank-statement.c',
  'cpt-library-records.c',
  'cpt-movement-query.c',
  'cpt-movement.c',
  'cpt-statement-codes.c',
  'cpt-statement.c',
)
