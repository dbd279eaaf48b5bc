features_sources += files(
  'cpt-period-close.c',
  'cpt-period-export.c',
  'cpt-period-lines.c',
  'cpt-period-obstacles.c',
  'cpt-period-pdf.c',
  'cpt-period-reopen.c',
  'cpt-period-report-load.c',
  'cpt-period-report.c',
  'cpt-period-rows.c',
  'cpt-period-survey.c',
  'cpt-period-xlsx.c',
)
