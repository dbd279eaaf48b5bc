foreach name : ['approvals', 'arrival', 'at-most-once', 'books', 'cases', 'connection', 'decisions', 'dossier', 'erasure', 'freeze',
                'letters', 'library', 'local-data', 'members', 'month-end', 'psql', 'reads', 'safeguarding', 'site-rules']
  python_tests += 'team/test-' + name
endforeach
