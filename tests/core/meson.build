foreach name : ['card-mask', 'date', 'iban', 'json', 'locale', 'money', 'text', 'xml']
  c_tests += {'core/test-' + name: []}
endforeach
python_tests += ['core/test-phones']
