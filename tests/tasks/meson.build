c_tests += {'tasks/test-findings': tasks_dep}
