c_tests += {'tasks/test-customer': tasks_dep, 'tasks/test-findings': tasks_dep, 'tasks/test-recovery': tasks_dep}
