app_sources += files('cpt-card-grid.c', 'cpt-today-card.c', 'cpt-today-section.c')
