-- Runs at each "team init", so that rights are as the table of members says, also after a restore that dropped them
-- or where the site's defaults give more. Only members may use the schema, so PUBLIC below means them.

DO $$
DECLARE
  granted RECORD;
BEGIN
  FOR granted IN
    SELECT CASE relkind WHEN 'S' THEN 'SEQUENCE ' ELSE 'TABLE ' END || oid::REGCLASS AS what, grantee
      FROM pg_class, aclexplode (relacl) WHERE relnamespace = 'comptoir'::REGNAMESPACE AND grantee <> relowner
    UNION SELECT 'SCHEMA comptoir', grantee
      FROM pg_namespace, aclexplode (nspacl) WHERE nspname = 'comptoir' AND grantee <> nspowner
  LOOP
    EXECUTE format ('REVOKE ALL ON %s FROM %s CASCADE', granted.what,
                    CASE granted.grantee WHEN 0 THEN 'PUBLIC' ELSE granted.grantee::REGROLE::TEXT END);
  END LOOP;
  PERFORM admit (login) FROM members JOIN pg_roles ON rolname::TEXT = login;
END $$;

GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA comptoir TO PUBLIC;
GRANT SELECT ON ALL TABLES IN SCHEMA comptoir TO PUBLIC;

-- Each of these has had share_table ().
GRANT INSERT, UPDATE, DELETE ON cardholder_links, user_events, user_archives, pending_closures, followed_payments TO PUBLIC;
GRANT INSERT, UPDATE, DELETE ON line_marks TO PUBLIC;
GRANT INSERT, UPDATE (removed_at) ON book_files TO PUBLIC;
GRANT INSERT, DELETE ON book_parts TO PUBLIC;
GRANT INSERT, UPDATE ON erased_payments TO PUBLIC;
GRANT INSERT, UPDATE (reason), DELETE ON reconciliation_decisions TO PUBLIC;
GRANT INSERT ON decided_items TO PUBLIC;
GRANT INSERT, UPDATE (version, body, agent, created_at) ON item_notes TO PUBLIC;
GRANT INSERT, UPDATE ON account_settings, site_rules TO PUBLIC;
GRANT INSERT, UPDATE, DELETE ON categories TO PUBLIC;
GRANT INSERT, DELETE ON notes TO PUBLIC;
GRANT INSERT ON erased_customers TO PUBLIC;
GRANT INSERT ON periods, period_lines, carried_items TO PUBLIC;
GRANT UPDATE (reopening_entry, reopened_by, reopened_at, reopening_reason) ON periods TO PUBLIC;
GRANT INSERT ON cases, case_events, case_file_parts TO PUBLIC;
GRANT UPDATE (version, kind, state, title, description, user_id, customer_name, owner, received, due, extended, acknowledge_by,
              next_day, put_off_until, checked, outcome, closing_reason, closed_on, closed_at, words) ON cases TO PUBLIC;
GRANT INSERT, DELETE ON case_links, case_files TO PUBLIC;
