-- What a desk stored alone comes along. Each batch is the rows of its desk.db as JSON, and may be sent any number of
-- times, by any copy of that file.

-- What has come, by a digest of what never changes in it: a note that was deleted since must not come back. The marks
-- of desks are here too.
CREATE TABLE arrivals (
  key TEXT PRIMARY KEY,
  entry INTEGER REFERENCES journal
);

-- Desks that worked alone may each have sent the same change. Each of those entries keeps a claim of its own.
ALTER TABLE open_claims ADD brought_with INTEGER NOT NULL DEFAULT 0,
  DROP CONSTRAINT open_claims_pkey, ADD PRIMARY KEY (claim, brought_with);

CREATE FUNCTION arrival_key (VARIADIC parts TEXT[]) RETURNS TEXT LANGUAGE sql STABLE
  RETURN digest_text (to_json (parts)::TEXT);

CREATE FUNCTION is_first_arrival (VARIADIC parts TEXT[]) RETURNS BOOLEAN LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO arrivals VALUES (arrival_key (VARIADIC parts)) ON CONFLICT DO NOTHING;
  RETURN FOUND;
END $$;

CREATE FUNCTION own_time (stated TEXT) RETURNS TEXT LANGUAGE sql
  RETURN least (CASE WHEN stated ~ '^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$' THEN stated END, utc_now (0));

-- Only the columns named here are taken from the desk.
CREATE FUNCTION add_lone_entry (lone journal, changes JSON, claims JSON, computer TEXT, desk TEXT) RETURNS journal
  LANGUAGE plpgsql AS $$
DECLARE
  e journal;
BEGIN
  SELECT lone.service, lone.action, lone.target, lone.customer, lone.amount, lone.currency, lone.outcome, lone.reason,
         lone.service_code, lone.reference, lone.settled_by, lone.settling_reason, lone.folded_reasons, lone.evidence, lone.erased
    INTO e.service, e.action, e.target, e.customer, e.amount, e.currency, e.outcome, e.reason,
         e.service_code, e.reference, e.settled_by, e.settling_reason, e.folded_reasons, e.evidence, e.erased;
  e.agent := session_user;
  e.origin := concat (lone.agent, '@', computer);
  e.settling_agent := CASE WHEN e.settled_by = 'agent' THEN e.agent END;
  e.created_at := own_time (lone.created_at);
  e.updated_at := greatest (e.created_at, own_time (lone.updated_at));
  IF NOT EXISTS (SELECT FROM journal WHERE correlation_id = lone.correlation_id) THEN
    e.correlation_id := lone.correlation_id;
  END IF;
  IF e.outcome = 'sending' THEN
    e.process := lone.process;
    e.sender := e.agent;
    PERFORM lease_renew (e.process, desk, 60);
  END IF;
  IF e.erased IS NOT NULL THEN
    changes := (SELECT json_agg (json_build_object ('field', change ->> 'field')) FROM json_array_elements (changes) AS change);
  END IF;

  e := add_entry (e, changes);
  WITH made AS (INSERT INTO journal_claims SELECT DISTINCT json_array_elements_text (claims), e.id RETURNING *)
    INSERT INTO open_claims SELECT claim, entry, entry FROM made WHERE e.outcome IN ('sending', 'unknown');
  RETURN e;
END $$;

-- An entry that came earlier has since got its reply, or was settled alone. It ends as any other does, so a settlement
-- by hand waits for a supervisor if the policy says so. Returns whether it ended.
CREATE FUNCTION end_lone_entry (e journal, lone journal) RETURNS BOOLEAN LANGUAGE plpgsql AS $$
BEGIN
  IF lone.outcome IN ('sending', e.outcome) OR (lone.settled_by IS NOT NULL AND lone.outcome NOT IN ('done', 'refused')) THEN
    RETURN FALSE;
  ELSIF lone.settled_by IS NOT NULL AND e.outcome = 'sending' THEN
    PERFORM lease_renew (e.process, '', 0);
  END IF;
  RETURN (SELECT verdict IS NULL FROM journal_end (e.id, lone.process, lone.outcome, lone.target, lone.customer,
    lone.reference, lone.service_code, lone.amount, lone.currency, lone.settled_by, lone.settling_reason,
    CASE WHEN lone.settling_reason IS NOT NULL THEN lone.folded_reasons END, 1, NULL));
END $$;

-- Each entry also has its "changes" and its "claims". Returns those that had come earlier, and have now ended.
CREATE FUNCTION journal_bring (entries TEXT, computer TEXT, desk TEXT) RETURNS SETOF INTEGER
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  item JSON;
  lone journal;
  e journal;
  its_key TEXT;
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  PERFORM lock_chain ();
  FOR item IN SELECT json_array_elements (entries::JSON) LOOP
    lone := json_populate_record (NULL::journal, item);
    IF lone.service = 'team' THEN
      RAISE 'the server alone writes those entries' USING ERRCODE = 'insufficient_privilege';
    END IF;
    -- Not a digest of the desk's chain: each copy of an earlier release's file starts a chain of its own.
    its_key := arrival_key ('entry', lone.id::TEXT, lone.created_at, lone.agent, lone.service, lone.action,
                            coalesce (lone.correlation_id, lone.target));
    SELECT * INTO e FROM journal WHERE id = (SELECT entry FROM arrivals WHERE key = its_key);
    IF NOT FOUND THEN
      e := add_lone_entry (lone, item -> 'changes', (item ->> 'claims')::JSON, computer, desk);
      INSERT INTO arrivals VALUES (its_key, e.id);
    ELSIF end_lone_entry (e, lone) THEN
      RETURN NEXT e.id;
    ELSIF e.customer IS NULL AND lone.customer IS NOT NULL THEN
      PERFORM journal_name_customer (e.id, NULL, NULL, lone.customer);
    END IF;
    PERFORM journal_erase_customer (user_id) FROM erased_customers WHERE user_id = lower (lone.customer);
  END LOOP;
END $$;

CREATE FUNCTION bring_notes (listed JSON, computer TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO notes
    SELECT id, user_id, ordinal, agent, own_time (created_at), body, words, location, about, concat (agent, '@', computer)
    FROM json_populate_recordset (NULL::notes, listed) WHERE is_first_arrival ('note', id) ON CONFLICT DO NOTHING;
  -- They take their place among the team's by their time.
  UPDATE notes SET ordinal = place FROM (
    SELECT id, row_number () OVER (PARTITION BY lower (user_id) ORDER BY created_at, ordinal) AS place FROM notes
    WHERE lower (user_id) IN (SELECT lower (note ->> 'user_id') FROM json_array_elements (listed) AS note)) AS placed
    WHERE placed.id = notes.id AND ordinal <> place;
END $$;

-- Returns the users whose link lost to the team's.
CREATE FUNCTION bring_links (listed JSON, computer TEXT) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  link cardholder_links;
BEGIN
  FOR link IN SELECT * FROM json_populate_recordset (NULL::cardholder_links, listed) LOOP
    CONTINUE WHEN NOT is_first_arrival ('link', link.user_id, link.holder_id, link.created_at);
    INSERT INTO cardholder_links VALUES (link.user_id, link.holder_id, link.context_id, session_user,
      own_time (link.created_at), 1, concat (link.agent, '@', computer)) ON CONFLICT DO NOTHING;
    IF FOUND THEN
      PERFORM journal_name_customer (NULL, 'cardholders', holder, link.user_id)
        FROM unnest (ARRAY[link.holder_id, ltrim (link.holder_id, '0')]) AS holder;
    ELSIF NOT EXISTS (SELECT FROM cardholder_links WHERE lower (user_id) = lower (link.user_id)
                                                     AND ltrim (holder_id, '0') = ltrim (link.holder_id, '0')) THEN
      PERFORM record_team_entry ('link-overruled', link.holder_id, link.user_id);
      RETURN NEXT link.user_id;
    END IF;
  END LOOP;
END $$;

-- Returns the first whom the team has yet to erase. A restore may have taken the entry of their closure from the desk.
CREATE FUNCTION bring_erased_customers (listed JSON, who TEXT, computer TEXT) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  lone journal;
BEGIN
  SELECT who, 'users', 'user-close', user_id, user_id, 'done', erased_at, erased_at
    INTO lone.agent, lone.service, lone.action, lone.target, lone.customer, lone.outcome, lone.created_at, lone.updated_at
    FROM json_populate_recordset (NULL::erased_customers, listed) AS brought
    WHERE NOT EXISTS (SELECT FROM erased_customers WHERE user_id = brought.user_id) LIMIT 1;
  IF FOUND THEN
    IF NOT was_closed (lone.target) THEN
      PERFORM add_lone_entry (lone, NULL, NULL, computer, NULL);
    END IF;
    RETURN NEXT lone.target;
  END IF;
END $$;

-- What the team already has stays as it is. Of erased payments, it returns those whose details the caller must now erase.
CREATE FUNCTION bring_rows (of_table TEXT, batch TEXT, who TEXT, computer TEXT) RETURNS SETOF TEXT
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  listed JSON := batch;
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  CASE of_table
    WHEN 'carried_claims' THEN
      INSERT INTO carried_claims SELECT claim, service, own_time (created_at) FROM json_populate_recordset (NULL::carried_claims, listed)
        ON CONFLICT (claim) DO UPDATE SET created_at = excluded.created_at WHERE excluded.created_at > carried_claims.created_at;
    WHEN 'pending_closures' THEN
      INSERT INTO pending_closures SELECT user_id, kind, detail, own_time (created_at)
        FROM json_populate_recordset (NULL::pending_closures, listed) WHERE user_id IN (
          SELECT lower (target) FROM journal WHERE outcome IN ('sending', 'unknown', 'waiting') AND action = 'user-close')
        ON CONFLICT DO NOTHING;
    WHEN 'erased_customers' THEN
      RETURN QUERY SELECT * FROM bring_erased_customers (listed, who, computer);
    WHEN 'erased_payments' THEN
      RETURN QUERY WITH widened AS (
        INSERT INTO erased_payments SELECT * FROM json_populate_recordset (NULL::erased_payments, listed)
          ON CONFLICT (id) DO UPDATE SET keeps_own_side = 0 WHERE excluded.keeps_own_side < erased_payments.keeps_own_side
          RETURNING id)
        SELECT id FROM widened JOIN followed_payments USING (id);
    WHEN 'followed_payments' THEN
      INSERT INTO followed_payments SELECT dated.* FROM json_populate_recordset (NULL::followed_payments, listed) AS p,
        json_populate_record (p, json_build_object ('updated_at', own_time (p.updated_at))) AS dated ON CONFLICT DO NOTHING;
    WHEN 'user_events' THEN
      INSERT INTO user_events
        SELECT id, (SELECT coalesce (max (ordinal), 0) FROM user_events) + row_number () OVER (ORDER BY ordinal), user_id, content
        FROM json_populate_recordset (NULL::user_events, listed) WHERE is_first_arrival ('callback', id) ON CONFLICT DO NOTHING;
    WHEN 'user_archives' THEN
      INSERT INTO user_archives SELECT * FROM json_populate_recordset (NULL::user_archives, listed) ON CONFLICT DO NOTHING;
    WHEN 'account_settings', 'categories', 'site_rules' THEN
      PERFORM bring_site_rows (of_table, listed);
    WHEN 'safeguarding_checks' THEN
      PERFORM bring_safeguarding_checks (listed, computer);
    WHEN 'book_parts' THEN
      PERFORM bring_book_parts (listed);
    WHEN 'book_files' THEN
      RETURN QUERY SELECT * FROM bring_book_files (listed);
    WHEN 'notes' THEN
      PERFORM bring_notes (listed, computer);
    WHEN 'cardholder_links' THEN
      RETURN QUERY SELECT * FROM bring_links (listed, computer);
    WHEN 'reconciliation_decisions' THEN
      RETURN QUERY SELECT * FROM bring_decisions (listed, computer);
    WHEN 'item_notes' THEN
      RETURN QUERY SELECT * FROM bring_item_notes (listed);
    WHEN 'line_marks' THEN
      PERFORM bring_marks (listed, who);
    WHEN 'periods' THEN
      PERFORM bring_periods (listed, computer);
    WHEN 'cases' THEN
      RETURN QUERY SELECT * FROM bring_cases (listed, who, computer);
    WHEN 'case_events', 'case_links', 'case_files', 'case_file_parts' THEN
      PERFORM bring_case_rows (of_table, listed, computer);
  END CASE;
END $$;

-- A desk notes how far it has come, to ask later whether the server still knows.
CREATE FUNCTION arrival_mark (mark TEXT) RETURNS VOID LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  PERFORM is_first_arrival ('mark', mark);
END $$;
