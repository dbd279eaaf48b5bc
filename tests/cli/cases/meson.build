python_tests += ['cli/cases/test-cases', 'cli/cases/test-deadlines', 'cli/cases/test-letters', 'cli/cases/test-reach']
