SELECT share_table ('account_settings', 'books'), share_table ('categories', 'decisions'), share_table ('site_rules', 'decisions');

-- What a desk set alone. What the team has stays, and so do the books of an account that it has closed.
CREATE FUNCTION bring_site_rows (of_table TEXT, listed JSON) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  CASE of_table
    WHEN 'account_settings' THEN
      INSERT INTO account_settings
        SELECT account_key, 1, account, currency, days_before, days_after, start_day, takes_payments,
          CASE WHEN currency IN (SELECT currency FROM account_settings WHERE takes_fundings = 1) THEN 0 ELSE takes_fundings END,
          is_safeguarding, ledger_account
        FROM json_populate_recordset (NULL::account_settings, listed)
        WHERE account_key NOT IN (SELECT account_key FROM periods WHERE reopened_at IS NULL) ON CONFLICT DO NOTHING;
    WHEN 'categories' THEN
      INSERT INTO categories SELECT * FROM json_populate_recordset (NULL::categories, listed) ON CONFLICT DO NOTHING;
    WHEN 'site_rules' THEN
      INSERT INTO site_rules
        SELECT (SELECT coalesce (max (id), 0) FROM site_rules) + row_number () OVER (ORDER BY id), 1,
          (SELECT count (*) FROM site_rules WHERE removed_at IS NULL) + row_number () OVER (ORDER BY place),
          name, account, currency, family, words, counterparty, direction, min_amount, max_amount, max_difference, category, token
        FROM json_populate_recordset (NULL::site_rules, listed) WHERE token NOT IN (SELECT token FROM site_rules);
  END CASE;
END $$;
