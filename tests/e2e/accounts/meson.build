desktop_tests += 'e2e/accounts/test-accounts'
