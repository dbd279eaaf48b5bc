app_sources += files(
  'cpt-reconciliation-page.c',
  'cpt-reconciliation-section.c',
)
foreach folder : ['workbench', 'books', 'rules', 'month-end', 'safeguarding']
  subdir(folder)
endforeach
