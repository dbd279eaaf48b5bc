c_tests += {'services/test-replies': services_dep, 'services/test-rules': services_dep}
foreach folder : ['accounts',  'statements', 'cardholders']
  subdir(folder)
endforeach
