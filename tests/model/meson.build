foreach name : ['paged-list', 'record']
  c_tests += {'model/test-' + name: model_dep}
endforeach
