desktop_tests += 'e2e/users/test-freeze'
desktop_tests += 'e2e/users/test-users'
desktop_tests += ['e2e/users/test-bulk', 'e2e/users/test-unfinished-import']
desktop_tests += 'e2e/users/test-customer'
desktop_tests += 'e2e/users/test-dossier'
desktop_tests += 'e2e/users/test-edits'
