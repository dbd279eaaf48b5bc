-- On a server, nobody records a check in a colleague's name or on another day. team-grants.sql keeps "origin" from members.

SELECT share_table ('safeguarding_checks', 'decisions');

ALTER TABLE safeguarding_checks ADD origin TEXT;

CREATE TRIGGER sign_row BEFORE INSERT ON safeguarding_checks FOR EACH ROW EXECUTE FUNCTION sign_row ();

CREATE FUNCTION bring_safeguarding_checks (listed JSON, computer TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO safeguarding_checks
    SELECT id, agent, own_time (created_at), began_at, ended_at, n_customers, n_owed, owed, owed_booked, held, accounts,
           concat (agent, '@', computer)
    FROM json_populate_recordset (NULL::safeguarding_checks, listed) ON CONFLICT DO NOTHING;
END $$;
