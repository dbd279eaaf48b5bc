python_tests += [
  'install/test-catalogues',
  'install/test-command-line',
  'install/test-metadata',
  'install/test-sources',
]
