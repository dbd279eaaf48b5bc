desktop_tests += 'e2e/statements/test-bank-table'
desktop_tests += 'e2e/statements/test-file-viewer'
desktop_tests += 'e2e/statements/test-library'
desktop_tests += 'e2e/statements/test-movement-search'
