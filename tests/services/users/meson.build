c_tests += {'tasks/test-customer': tasks_dep}
