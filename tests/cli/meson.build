python_tests += ['cli/test-addresses', 'cli/test-card-arguments', 'cli/test-confirmation', 'cli/test-locales', 'cli/test-lost-output',
                 'cli/test-movement-keys', 'cli/test-notes', 'cli/test-reconciliation']
python_tests += ['cli/test-matching', 'cli/test-seeded-month']
python_tests += 'cli/test-month-end'
python_tests += ['cli/test-site-rules', 'cli/test-throttled-reads']
python_tests += 'cli/test-sample-month'
python_tests += ['cli/test-backup', 'cli/test-books', 'cli/test-journal']
# The sanitizers need far more memory than its limits leave.
if get_option('b_sanitize') == 'none'
  python_tests += 'cli/test-memory-limit'
endif
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders', 'cases']
  subdir(folder)
endforeach
