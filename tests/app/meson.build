desktop_c_tests += 'app/test-buttons'
