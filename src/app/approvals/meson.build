app_sources += files('cpt-approval-bar.c', 'cpt-approval-dialog.c', 'cpt-approval-subject.c', 'cpt-approval-watch.c')
