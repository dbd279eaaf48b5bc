foreach name : ['case-input', 'case-reach', 'closure', 'customer', 'decisions', 'engine', 'engine-properties', 'following', 'lines',
                'listing', 'live-erasure', 'local-data', 'recovery', 'search-and-inbox']
  c_tests += {'features/test-' + name: features_dep}
endforeach
contract_tests += 'features/test-lines'
