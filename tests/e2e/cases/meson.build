desktop_tests += ['e2e/cases/test-cases', 'e2e/cases/test-from-today', 'e2e/cases/test-in-a-team']
