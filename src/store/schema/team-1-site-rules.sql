SELECT share_table ('account_settings', 'books'), share_table ('categories', 'decisions'), share_table ('site_rules', 'decisions');
