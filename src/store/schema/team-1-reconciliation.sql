SELECT share_table ('reconciliation_decisions', 'decisions'), share_table ('decided_items', NULL),
  share_table ('item_notes', 'decisions');
