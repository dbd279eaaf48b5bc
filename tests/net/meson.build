c_tests += {'net/test-profile': net_dep}
python_tests += ['net/test-door', 'net/test-limits']
