cli_sources += files(
  'cpt-cli-board.c',
  'cpt-cli-books.c',
  'cpt-cli-closing.c',
  'cpt-cli-reconciliation.c',
  'cpt-cli-safeguarding.c',
  'cpt-cli-site-rules.c',
  'cpt-cli-site.c',
  'cpt-cli-states.c',
)
