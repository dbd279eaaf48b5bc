app_sources += files('cpt-lead-row.c', 'cpt-palette.c', 'cpt-search-button.c')
