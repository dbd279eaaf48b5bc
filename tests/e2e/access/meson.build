desktop_tests += ['e2e/access/test-keyboard', 'e2e/access/test-language']
