python_tests += ['team/test-at-most-once', 'team/test-connection', 'team/test-members', 'team/test-psql']
python_tests += ['team/test-connection', 'team/test-members', 'team/test-psql']
python_tests += 'team/test-library'
python_tests += 'team/test-approvals'
python_tests += 'team/test-reads'
python_tests += ['team/test-arrival', 'team/test-connection', 'team/test-erasure', 'team/test-local-data', 'team/test-members', 'team/test-psql']
