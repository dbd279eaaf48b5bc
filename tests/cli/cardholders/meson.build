python_tests += ['cli/cardholders/test-cardholders', 'cli/cardholders/test-replies']
