c_tests += {'store/test-store': store_dep, 'store/test-journal': store_dep, 'store/test-library': store_dep,
            'store/test-tables': store_dep}
c_tests += {'store/test-server-address': store_dep}
contract_tests += ['store/test-journal', 'store/test-tables']
python_tests += ['store/test-disk', 'store/test-network-home', 'store/test-releases', 'store/test-upgrade']
python_tests += ['store/test-journal-chain', 'store/test-library-upgrade']

shared_module('network-home', 'network-home.c', dependencies: dl_dep, override_options: plain)
