desktop_tests += 'e2e/team/test-local-data'
