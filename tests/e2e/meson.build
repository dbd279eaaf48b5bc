desktop_tests += 'e2e/test-round'
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach
