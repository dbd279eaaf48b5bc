foreach name : ['approvals', 'arrival', 'at-most-once', 'books', 'cases', 'connection', 'decisions', 'dossier', 'erasure', 'freeze', 'letters',
                'library', 'local-data', 'members', 'psql', 'reads']
  python_tests += 'team/test-' + name
endforeach
python_tests += ['team/test-month-end', 'team/test-site-rules']
