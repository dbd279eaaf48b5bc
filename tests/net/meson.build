c_tests += {'net/test-profile': net_dep, 'net/test-small-limits': features_dep}
python_tests += ['net/test-door', 'net/test-limits', 'net/test-office']
