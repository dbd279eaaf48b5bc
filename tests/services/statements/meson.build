c_tests += {'services/statements/test-signatures': services_dep}
c_tests += {'services/statements/test-cash-position': services_dep}
