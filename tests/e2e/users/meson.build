desktop_tests += 'e2e/users/test-users'
