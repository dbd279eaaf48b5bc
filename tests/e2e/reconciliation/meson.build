foreach name : ['books', 'month-end', 'safeguarding', 'site-rules', 'whole-month', 'workbench']
  desktop_tests += 'e2e/reconciliation/test-' + name
endforeach
