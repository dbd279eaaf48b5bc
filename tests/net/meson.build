c_tests += {'net/test-profile': net_dep}
