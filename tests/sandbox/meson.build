python_tests += 'sandbox/test-frame'
