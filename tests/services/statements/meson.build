c_tests += {'services/statements/test-signatures': services_dep}
