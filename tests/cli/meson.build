foreach name : ['addresses', 'backup', 'books', 'card-arguments', 'confirmation', 'journal', 'locales', 'lost-output', 'matching',
                'month-end', 'movement-keys', 'notes', 'reconciliation', 'safeguarding', 'sample-month', 'seeded-month', 'site-rules',
                'throttled-reads']
  python_tests += 'cli/test-' + name
endforeach
# The sanitizers need far more memory than its limits leave.
if get_option('b_sanitize') == 'none'
  python_tests += 'cli/test-memory-limit'
endif
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders', 'cases']
  subdir(folder)
endforeach
