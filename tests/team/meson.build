foreach name : ['approvals', 'arrival', 'at-most-once', 'cases', 'connection', 'erasure', 'freeze', 'library', 'local-data', 'members', 'psql', 'reads']
  python_tests += 'team/test-' + name
endforeach
python_tests += 'team/test-letters'
python_tests += 'team/test-dossier'
