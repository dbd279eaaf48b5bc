python_tests += [
  'install/test-catalogues',
  'install/test-command-line',
  'install/test-manual',
  'install/test-metadata',
  'install/test-sources',
]
