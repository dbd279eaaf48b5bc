c_tests += {'store/test-store': store_dep, 'store/test-journal': store_dep, 'store/test-library': store_dep,
            'store/test-tables': store_dep}
python_tests += ['store/test-disk', 'store/test-network-home', 'store/test-releases', 'store/test-upgrade']
python_tests += ['store/test-journal-chain', 'store/test-library-upgrade', 'store/test-postgresql']

shared_module('network-home', 'network-home.c', dependencies: dl_dep, override_options: plain)
