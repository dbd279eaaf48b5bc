-- The hash chain, byte for byte as store/shared/cpt-journal-chain.c writes it in a file and verifies it anywhere.

ALTER TABLE journal
  ALTER target TYPE TEXT COLLATE "C",
  ALTER created_at TYPE TEXT COLLATE "C",
  ALTER correlation_id TYPE TEXT COLLATE "C",
  ADD sender TEXT, -- the login that is sending it, until that has told its outcome
  ADD payer TEXT, -- a digest, for the day's total
  ADD settling_approver TEXT CHECK (settling_approver <> settling_agent),
  ADD origin TEXT; -- for an entry that a desk made before it joined: who made it there, and on which computer

-- SQLite ends each index with the row's id by itself.
DROP INDEX journal_by_outcome, journal_by_target, journal_by_customer;
CREATE INDEX journal_unsettled ON journal (id) WHERE outcome IN ('sending', 'unknown', 'waiting');
CREATE INDEX journal_by_target ON journal (target, id);
CREATE INDEX journal_by_customer ON journal (lower (customer), id);
CREATE INDEX journal_by_payer ON journal (payer, created_at) WHERE payer IS NOT NULL;

-- The entries that name no customer, and may be of one in a list of "SERVICE/TARGET/". One look for each, since the
-- planner takes a join on a range for a large part of the journal.
CREATE FUNCTION find_unnamed (list TEXT) RETURNS SETOF INTEGER LANGUAGE plpgsql STABLE AS $$
DECLARE
  of_service TEXT;
  stem TEXT;
BEGIN
  FOR of_service, stem IN
    SELECT split_part (value, '/', 1), substr (rtrim (value, '/'), strpos (value, '/') + 1) FROM json_each (list)
  LOOP
    RETURN QUERY SELECT id FROM journal
      WHERE customer IS NULL AND service = of_service AND target >= stem AND target < stem || '0';
  END LOOP;
END $$;

ALTER TABLE journal_head ADD notified_at TIMESTAMPTZ NOT NULL DEFAULT 'epoch';

CREATE FUNCTION lock_chain () RETURNS VOID LANGUAGE sql RETURN pg_advisory_xact_lock (1129337938, 2);

-- The chain spells four control characters by their numbers. No JSON holds a raw \x01.
CREATE FUNCTION respell_json (printed TEXT) RETURNS TEXT LANGUAGE sql IMMUTABLE
  RETURN replace (replace (replace (replace (replace (replace (printed, E'\\\\', E'\x01'), E'\\b', E'\\u0008'),
    E'\\t', E'\\u0009'), E'\\f', E'\\u000c'), E'\\r', E'\\u000d'), E'\x01', E'\\\\');

CREATE FUNCTION digest_text (content TEXT) RETURNS TEXT LANGUAGE sql STABLE
  RETURN encode (sha256 (convert_to (content, 'UTF8')), 'hex');

CREATE FUNCTION json_or_null (content TEXT) RETURNS TEXT LANGUAGE sql STABLE
  RETURN coalesce (to_json (content)::TEXT, 'null');

-- Fifty busy desks must not wake each other at every change. So a write that commits at once says nothing when
-- another has just spoken: listeners always look a second time.
CREATE FUNCTION append_event (new_kind TEXT, new_entry INTEGER, new_customer TEXT, new_content TEXT,
                              commits_at_once BOOLEAN DEFAULT FALSE) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  rest TEXT := respell_json (concat (',', to_json (session_user::TEXT), ',', to_json (new_kind), ',',
    coalesce (new_entry::TEXT, 'null'), ',', json_or_null (new_customer), ',', json_or_null (new_content), ']'));
  locked TEXT := lock_chain ();
  moment TIMESTAMPTZ := clock_timestamp ();
  stamp TEXT := utc_now (0);
  head journal_head;
BEGIN
  UPDATE journal_head SET last_event = last_event + 1, last_entry = greatest (last_entry, new_entry),
    digest = digest_text (concat (digest, '[', last_event + 1, ',"', stamp, '"', rest)),
    notified_at = CASE WHEN new_entry IS NULL OR (commits_at_once AND moment - notified_at BETWEEN '0' AND '100 ms')
                       THEN notified_at ELSE moment END
    RETURNING * INTO STRICT head;
  INSERT INTO journal_events VALUES (head.last_event, stamp, session_user, new_kind, new_entry, new_customer, new_content,
                                     head.digest);
  IF head.notified_at = moment THEN
    NOTIFY comptoir, 'journal';
  END IF;
END $$;

CREATE FUNCTION append_entry (e journal, commits_at_once BOOLEAN DEFAULT FALSE) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  fields TEXT;
  changes TEXT;
  appended TEXT;
BEGIN
  IF e.salt IS NOT NULL THEN
    SELECT string_agg (to_json (field)::TEXT, ',' ORDER BY ordinal),
           string_agg (concat ('{"field":', to_json (field), ',"old_value":', json_or_null (old_value), ',"new_value":',
                               json_or_null (new_value), '}'), ',' ORDER BY ordinal)
      INTO fields, changes FROM journal_changes WHERE entry = e.id;
  END IF;
  -- What is null drops out, with its name.
  appended := append_event ('entry', e.id, NULL, respell_json (concat ('{"id":', e.id,
    ',"created_at":' || to_json (e.created_at), ',"updated_at":' || to_json (e.updated_at),
    ',"agent":' || to_json (e.agent), ',"approved_by":' || to_json (e.approved_by),
    ',"service":' || to_json (e.service), ',"action":' || to_json (e.action), ',"target":' || to_json (e.target),
    ',"customer":' || to_json (e.customer), ',"amount":' || e.amount, ',"currency":' || to_json (e.currency),
    ',"outcome":' || to_json (e.outcome), ',"reason":' || to_json (e.reason),
    ',"service_code":' || to_json (e.service_code), ',"correlation_id":' || to_json (e.correlation_id),
    ',"reference":' || to_json (e.reference), ',"settled_by":' || to_json (e.settled_by),
    ',"settling_agent":' || to_json (e.settling_agent), ',"settling_reason":' || to_json (e.settling_reason),
    ',"erased":' || e.erased, ',"settling_approver":' || to_json (e.settling_approver),
    ',"origin":' || to_json (e.origin), ',"fields":[' || fields || ']',
    CASE WHEN e.salt IS NOT NULL THEN ',"values":"' || digest_text (respell_json (
      concat (to_json (e.salt), json_or_null (e.evidence), '[', changes, ']'))) || '"' END,
    '}')), commits_at_once);
END $$;

-- Gives a new entry its number, its changes (an array of field, old_value and new_value) and its first event.
CREATE FUNCTION add_entry (e journal, changes JSON, commits_at_once BOOLEAN DEFAULT FALSE) RETURNS journal
  LANGUAGE plpgsql AS $$
DECLARE
  done TEXT := lock_chain ();
BEGIN
  SELECT last_entry + 1 INTO STRICT e.id FROM journal_head;
  e.created_at := coalesce (e.created_at, utc_now (0));
  e.updated_at := coalesce (e.updated_at, e.created_at);
  e.salt := CASE WHEN e.evidence IS NOT NULL OR json_array_length (changes) > 0 THEN gen_random_uuid () END;
  INSERT INTO journal VALUES (e.*);
  IF json_array_length (changes) > 0 THEN
    INSERT INTO journal_changes
      SELECT e.id, place - 1, change ->> 'field', change ->> 'old_value', change ->> 'new_value'
      FROM json_array_elements (changes) WITH ORDINALITY AS listed (change, place);
  END IF;
  done := append_entry (e, commits_at_once);
  RETURN e;
END $$;

-- What the server records by itself. No client can write an entry of the service "team".
CREATE FUNCTION record_team_entry (action TEXT, target TEXT, customer TEXT DEFAULT NULL, reason TEXT DEFAULT NULL,
                                   field TEXT DEFAULT NULL, old_value TEXT DEFAULT NULL, new_value TEXT DEFAULT NULL)
  RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  e journal;
BEGIN
  SELECT session_user, 'team', action, target, customer, reason, 'done'
    INTO e.agent, e.service, e.action, e.target, e.customer, e.reason, e.outcome;
  PERFORM add_entry (e, CASE WHEN field IS NOT NULL THEN
    json_build_array (json_build_object ('field', field, 'old_value', old_value, 'new_value', new_value)) END);
END $$;

-- An ending shares its transaction with the client's own work. It joins the chain only as that commits, so that the
-- chain is not locked across the network. A later state of the same transaction is in the chain already.
CREATE FUNCTION append_ending () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  present journal;
  appended TEXT;
BEGIN
  SELECT * INTO present FROM journal WHERE id = NEW.id;
  IF TG_TABLE_SCHEMA = 'comptoir' AND present IS NOT DISTINCT FROM NEW THEN
    appended := append_entry (present, TRUE);
  END IF;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER append_ending AFTER UPDATE ON journal INITIALLY DEFERRED FOR EACH ROW
  WHEN (OLD.outcome = 'sending' AND NEW.outcome <> 'sending' AND NEW.sender IS NULL) EXECUTE FUNCTION append_ending ();

CREATE FUNCTION journal_record_view (kind TEXT, customer TEXT, subject TEXT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor', 'auditor');
  IF kind NOT IN ('customer-open', 'export') THEN
    RAISE 'a view is an opening or an export' USING ERRCODE = 'invalid_parameter_value';
  END IF;
  PERFORM append_event (kind, NULL, customer, subject);
END $$;
