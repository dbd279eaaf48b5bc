desktop_tests += 'e2e/tour/test-freeze'
foreach name : ['accounts', 'approvals', 'bulk', 'cardholders', 'cases', 'payments', 'shell', 'statements', 'team', 'today', 'users', 'planted-faults']
  desktop_tests += 'e2e/tour/test-' + name
endforeach
desktop_tests += 'e2e/tour/test-case-reach'
closing_tests += 'e2e/tour/test-nothing-left-out'
desktop_tests += 'e2e/tour/test-dossier'
