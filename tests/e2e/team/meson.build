foreach name : ['sign-in', 'away', 'roles', 'members']
  desktop_tests += 'e2e/team/test-' + name
endforeach
desktop_tests += ['e2e/team/test-colleagues', 'e2e/team/test-duties']
desktop_tests += 'e2e/team/test-approvals'
desktop_tests += 'e2e/team/test-local-data'
desktop_tests += 'e2e/team/test-library'
