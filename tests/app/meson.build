desktop_c_tests += ['app/test-buttons', 'app/test-record-list']
