foreach name : ['accounts', 'approvals', 'bulk', 'cardholders', 'freeze', 'payments', 'shell', 'statements', 'team', 'users', 'planted-faults']
  desktop_tests += 'e2e/tour/test-' + name
endforeach
closing_tests += 'e2e/tour/test-nothing-left-out'
