foreach name : ['accounts', 'approvals', 'books', 'bulk', 'cardholders', 'case-reach', 'cases', 'dossier', 'freeze', 'letters',
                'month-end', 'payments', 'planted-faults', 'safeguarding', 'shell', 'site-rules', 'statements', 'team', 'today',
                'users', 'workbench']
  desktop_tests += 'e2e/tour/test-' + name
endforeach
closing_tests += 'e2e/tour/test-nothing-left-out'
