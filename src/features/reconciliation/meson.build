features_sources += files(
  'cpt-act-storing.c',
  'cpt-act.c',
  'cpt-board-amend.c',
  'cpt-board-load.c',
  'cpt-board-records.c',
  'cpt-board-rows.c',
  'cpt-board.c',
  'cpt-item-sources.c',
  'cpt-match-rows.c',
  'cpt-match.c',
  'cpt-reconciler.c',
  'cpt-reconciliation-sources.c',
  'cpt-reconciliation.c',
  'cpt-site-change.c',
  'cpt-site-checks.c',
)
subdir('engine')
