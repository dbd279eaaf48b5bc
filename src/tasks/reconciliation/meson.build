tasks_sources += files('cpt-match.c', 'cpt-matching.c', 'cpt-reconciliation.c')
