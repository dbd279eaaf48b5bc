python_tests += 'team/test-members'
