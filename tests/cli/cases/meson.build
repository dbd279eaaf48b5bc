python_tests += ['cli/cases/test-cases', 'cli/cases/test-deadlines']
