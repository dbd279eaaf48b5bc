foreach name : ['closure', 'customer', 'decisions', 'following', 'live-erasure', 'local-data', 'recovery', 'search-and-inbox']
  c_tests += {'features/test-' + name: features_dep}
endforeach
c_tests += {'features/test-case-input': features_dep}
