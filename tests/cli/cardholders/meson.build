python_tests += ['cli/cardholders/test-cardholders', 'cli/cardholders/test-funding', 'cli/cardholders/test-replies']
