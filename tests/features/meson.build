foreach name : ['customer', 'following', 'recovery', 'search-and-inbox']
  c_tests += {'features/test-' + name: features_dep}
endforeach
c_tests += {'features/test-live-erasure': features_dep}
