app_sources += files('cpt-result-row.c', 'cpt-palette.c', 'cpt-search-button.c')
