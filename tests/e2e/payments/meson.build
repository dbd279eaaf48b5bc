desktop_tests += ['e2e/payments/test-payments', 'e2e/payments/test-journal']
