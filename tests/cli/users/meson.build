python_tests += ['cli/users/test-reading', 'cli/users/test-changes', 'cli/users/test-errors']
