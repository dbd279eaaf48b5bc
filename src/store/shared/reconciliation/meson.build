store_sources += files(
  'cpt-account-period.c',
  'cpt-account-settings.c',
  'cpt-books-table.c',
  'cpt-category.c',
  'cpt-decision-table.c',
  'cpt-item-note-table.c',
  'cpt-item-ref.c',
  'cpt-period-table.c',
  'cpt-period-writing.c',
  'cpt-site-rule.c',
)
