c_tests += {'formats/test-file-io': formats_dep, 'formats/test-file-kind': formats_dep, 'formats/test-mtom': net_dep, 'formats/test-operation-codes': formats_dep,
            'formats/test-statement-file': formats_dep}

executable('table-tool', 'table-tool.c', dependencies: formats_dep)
foreach name : ['arguments', 'bank-tables', 'book-tables', 'camt', 'cfonb', 'line-numbers', 'mt940', 'norma43', 'recognition', 'statement-export', 'tables']
  python_tests += 'formats/test-' + name
endforeach
