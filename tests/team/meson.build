python_tests += ['team/test-connection', 'team/test-members', 'team/test-psql']
python_tests += 'team/test-approvals'
python_tests += 'team/test-reads'
