desktop_tests += ['e2e/test-one-desk', 'e2e/test-round', 'e2e/test-search', 'e2e/test-shell', 'e2e/test-today', 'e2e/test-upgraded-desk']
foreach folder : ['access', 'users', 'accounts', 'cases', 'payments', 'reconciliation', 'statements', 'cardholders', 'team', 'tour']
  subdir(folder)
endforeach
desktop_tests += ['e2e/test-exports', 'e2e/test-faults', 'e2e/test-help', 'e2e/test-interruptions', 'e2e/test-open-dialogs']

executable('drag-source', 'drag-source.c', dependencies: gtk_dep)
desktop_tests += 'e2e/test-drop'
desktop_tests += 'e2e/test-record-keys'
desktop_tests += ['e2e/test-addresses', 'e2e/test-audit', 'e2e/test-backup']
desktop_tests += 'e2e/test-case-reach'
desktop_tests += 'e2e/test-letters'
desktop_tests += ['e2e/test-sizes', 'e2e/test-tabs', 'e2e/test-two-places']
