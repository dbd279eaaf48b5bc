foreach name : ['paged-list', 'record', 'replies']
  c_tests += {'model/test-' + name: model_dep}
endforeach
