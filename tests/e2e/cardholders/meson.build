desktop_tests += 'e2e/cardholders/test-cardholders'
