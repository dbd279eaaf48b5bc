python_tests += 'cli/accounts/test-verbs'
