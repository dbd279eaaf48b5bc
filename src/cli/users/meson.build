cli_sources += files('cpt-cli-dossier.c', 'cpt-cli-edit.c', 'cpt-cli-reason.c', 'cpt-cli-user-files.c', 'cpt-cli-users.c')
