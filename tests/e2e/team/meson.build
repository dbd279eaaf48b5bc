desktop_tests += 'e2e/team/test-local-data'
desktop_tests += 'e2e/team/test-library'
