desktop_tests += 'e2e/reconciliation/test-workbench'
