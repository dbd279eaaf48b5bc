c_tests += {'services/cardholders/test-cardholders': tasks_dep}
python_tests += 'services/cardholders/test-sandbox'
