app_sources += files(
  'cpt-workbench-actions.c',
  'cpt-workbench-bar.c',
  'cpt-workbench-decisions.c',
  'cpt-workbench-detail.c',
  'cpt-workbench-filter.c',
  'cpt-workbench-list.c',
  'cpt-workbench-opening.c',
  'cpt-workbench-page.c',
  'cpt-workbench-questions.c',
  'cpt-workbench-rows.c',
  'cpt-workbench-selection.c',
  'cpt-workbench-table.c',
)
