app_sources += files('cpt-safeguarding-accounts.c', 'cpt-safeguarding-page.c', 'cpt-safeguarding-result.c')
