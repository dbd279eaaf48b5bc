desktop_tests += 'e2e/users/test-users'
desktop_tests += 'e2e/users/test-bulk'
desktop_tests += 'e2e/users/test-customer'
