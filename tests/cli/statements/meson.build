python_tests += ['cli/statements/test-library', 'cli/statements/test-service']
