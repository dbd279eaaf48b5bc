foreach name : ['accounts', 'paged-list', 'record', 'replies', 'rows']
  c_tests += {'model/test-' + name: model_dep}
endforeach
