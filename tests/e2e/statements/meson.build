desktop_tests += 'e2e/statements/test-file-viewer'
