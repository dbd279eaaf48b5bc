python_tests += 'sandbox/test-frame'
python_tests += 'sandbox/test-payments'
python_tests += 'sandbox/test-statements'
python_tests += 'sandbox/test-users'
