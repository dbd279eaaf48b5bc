desktop_tests += 'e2e/tour/test-workbench'
foreach name : ['accounts', 'approvals', 'books', 'bulk', 'cardholders', 'case-reach', 'cases', 'dossier', 'freeze', 'letters',
                'month-end', 'payments', 'shell', 'statements', 'team', 'today', 'users', 'planted-faults']
  desktop_tests += 'e2e/tour/test-' + name
endforeach
desktop_tests += 'e2e/tour/test-site-rules'
closing_tests += 'e2e/tour/test-nothing-left-out'
