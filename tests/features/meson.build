foreach name : ['closure', 'customer', 'decisions', 'following', 'live-erasure', 'local-data', 'recovery', 'search-and-inbox']
  c_tests += {'features/test-' + name: features_dep}
endforeach
c_tests += {'features/test-listing': features_dep}
c_tests += {'features/test-engine': features_dep, 'features/test-engine-properties': features_dep}
c_tests += {'features/test-case-reach': features_dep}
c_tests += {'features/test-case-input': features_dep}
c_tests += {'features/test-lines': features_dep}
contract_tests += 'features/test-lines'
