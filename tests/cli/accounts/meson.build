python_tests += 'cli/accounts/test-verbs'
python_tests += 'cli/accounts/test-edits'
