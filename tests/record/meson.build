foreach name : ['paged-list', 'record', 'rows']
  c_tests += {'record/test-' + name: record_dep}
endforeach
