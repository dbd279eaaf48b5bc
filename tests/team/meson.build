foreach name : ['approvals', 'arrival', 'at-most-once', 'cases', 'connection', 'dossier', 'erasure', 'freeze', 'letters',
                'library', 'local-data', 'members', 'psql', 'reads']
  python_tests += 'team/test-' + name
endforeach
python_tests += 'team/test-safeguarding'
