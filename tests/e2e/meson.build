desktop_tests += ['e2e/test-reconciliation', 'e2e/test-round', 'e2e/test-shell']
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach
