app_sources += files(
  'cpt-card-grid.c',
  'cpt-done-question.c',
  'cpt-line-actions.c',
  'cpt-line-row.c',
  'cpt-line-undo.c',
  'cpt-queue-bar.c',
  'cpt-today-card.c',
  'cpt-today-section.c',
  'cpt-today-views.c',
)
