python_tests += ['team/test-arrival', 'team/test-connection', 'team/test-erasure', 'team/test-local-data', 'team/test-members', 'team/test-psql']
