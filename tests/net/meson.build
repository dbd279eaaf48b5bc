c_tests += {'net/test-profile': services_dep, 'net/test-small-limits': features_dep}
python_tests += ['net/test-http-path', 'net/test-limits', 'net/test-office']
