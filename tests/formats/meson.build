foreach name : ['statement-file']
  c_tests += {'formats/test-' + name: formats_dep}
endforeach
