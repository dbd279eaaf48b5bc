python_tests += 'cli/users/test-freeze'
python_tests += ['cli/users/test-reading', 'cli/users/test-changes', 'cli/users/test-errors', 'cli/users/test-namesakes']
python_tests += ['cli/users/test-import-reading', 'cli/users/test-import-sending']
python_tests += ['cli/users/test-import-doubts', 'cli/users/test-import-throttled']
python_tests += 'cli/users/test-dossier'
python_tests += ['cli/users/test-edits', 'cli/users/test-audit-trail']
