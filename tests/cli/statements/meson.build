python_tests += ['cli/statements/test-histories', 'cli/statements/test-library', 'cli/statements/test-overlap', 'cli/statements/test-service']
