python_tests += ['cli/test-confirmation', 'cli/test-locales', 'cli/test-reconciliation']
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach
