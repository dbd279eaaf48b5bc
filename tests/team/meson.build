python_tests += ['team/test-at-most-once', 'team/test-connection', 'team/test-members', 'team/test-psql']
