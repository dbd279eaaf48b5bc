features_sources += files(
  'cpt-card-loss.c',
  'cpt-closure-review.c',
  'cpt-freeze-keep.c',
  'cpt-freeze-ledger.c',
  'cpt-freeze-marks.c',
  'cpt-freeze-review.c',
  'cpt-freeze-run.c',
  'cpt-freeze-sending.c',
  'cpt-freeze.c',
  'cpt-holding.c',
  'cpt-holdings.c',
  'cpt-unfreeze-plan.c',
)
