SELECT share_table ('periods', 'decisions'), share_table ('carried_items', NULL);
