python_tests += ['cli/payments/test-payments', 'cli/payments/test-replies', 'cli/payments/test-at-most-once']
