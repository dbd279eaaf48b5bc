cli_sources += files(
  'cpt-cli-board.c',
  'cpt-cli-closing.c',
  'cpt-cli-books.c',
  'cpt-cli-reconciliation.c',
  'cpt-cli-site-rules.c',
  'cpt-cli-site.c',
)
