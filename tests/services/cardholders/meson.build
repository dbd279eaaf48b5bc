c_tests += {'services/cardholders/test-cardholders': features_dep}
python_tests += 'services/cardholders/test-sandbox'
