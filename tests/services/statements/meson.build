c_tests += {'services/statements/test-library': services_dep}
