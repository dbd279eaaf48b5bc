foreach name : ['approvals', 'away', 'colleagues', 'duties', 'library', 'local-data', 'members', 'roles', 'sign-in']
  desktop_tests += 'e2e/team/test-' + name
endforeach
