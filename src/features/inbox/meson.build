features_sources += files(
  'cpt-inbox-card.c',
  'cpt-inbox-sources.c',
  'cpt-inbox.c',
  'cpt-line-case.c',
  'cpt-line-changes.c',
  'cpt-line-queue.c',
  'cpt-line-work.c',
  'cpt-line.c',
  'cpt-marks.c',
  'cpt-sightings.c',
)
