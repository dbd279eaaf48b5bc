desktop_c_tests += ['app/test-buttons', 'app/test-column-fit', 'app/test-record-list']
