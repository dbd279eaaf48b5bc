c_tests += {'services/payments/test-following': tasks_dep}
