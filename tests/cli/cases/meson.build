python_tests += ['cli/cases/test-cases', 'cli/cases/test-deadlines']
python_tests += 'cli/cases/test-reach'
python_tests += 'cli/cases/test-letters'
