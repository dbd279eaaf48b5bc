foreach name : ['accounts', 'approvals', 'bulk', 'cardholders', 'case-reach', 'cases', 'dossier', 'freeze', 'letters',
                'payments', 'shell', 'statements', 'team', 'today', 'users', 'planted-faults']
  desktop_tests += 'e2e/tour/test-' + name
endforeach
closing_tests += 'e2e/tour/test-nothing-left-out'
desktop_tests += 'e2e/tour/test-safeguarding'
