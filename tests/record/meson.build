foreach name : ['paged-list', 'record', 'rows']
  c_tests += {'record/test-' + name: store_dep}
endforeach
