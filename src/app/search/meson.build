app_sources += files('cpt-result-row.c', 'cpt-palette.c', 'cpt-search-button.c')
app_sources += files('cpt-record-keys.c', 'cpt-record-notes.c', 'cpt-record-pdf.c')
