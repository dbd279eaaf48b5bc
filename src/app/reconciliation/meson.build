app_sources += files('cpt-reconciliation-section.c')
