-- The hash chain, byte for byte as store/shared/cpt-journal-chain.c writes it in a file and verifies it anywhere.

ALTER TABLE journal
  ALTER target TYPE TEXT COLLATE "C",
  ALTER created_at TYPE TEXT COLLATE "C",
  ALTER correlation_id TYPE TEXT COLLATE "C",
  ADD sender TEXT, -- the login that is sending it, until that has told its outcome
  ADD payer TEXT, -- a digest, for the day's total
  ADD settling_approver TEXT CHECK (settling_approver <> settling_agent),
  ADD origin TEXT; -- for an entry that a desk made before it joined: who made it there, and on which computer

-- The server parses each CHECK again at every statement, which took a tenth of a change's time. So they become one call
-- of a function, which it parses once.
DO $$
DECLARE
  checks RECORD;
  checked RECORD;
BEGIN
  SELECT string_agg (pg_get_expr (conbin, conrelid), ' AND ') AS test, string_agg (format ('DROP CONSTRAINT %I', conname), ', ') AS drops
    INTO checks FROM pg_constraint WHERE conrelid = 'journal'::REGCLASS AND contype = 'c';
  SELECT string_agg (attname, ', ' ORDER BY attnum) AS names, string_agg (attname || ' ' || atttypid::REGTYPE, ', ' ORDER BY attnum) AS typed
    INTO checked FROM pg_attribute WHERE attrelid = 'journal'::REGCLASS
      AND EXISTS (SELECT FROM pg_constraint WHERE conrelid = attrelid AND contype = 'c' AND attnum = ANY (conkey));
  EXECUTE format ('CREATE FUNCTION entry_is_sound (%s) RETURNS BOOLEAN LANGUAGE plpgsql IMMUTABLE AS %L', checked.typed,
                  format ('BEGIN RETURN %s; END', checks.test));
  EXECUTE format ('ALTER TABLE journal %s, ADD CONSTRAINT entry_is_sound CHECK (entry_is_sound (%s))', checks.drops, checked.names);
END $$;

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

-- What an event keeps, with these names and in this order.
CREATE TYPE chained_change AS (field TEXT, old_value TEXT, new_value TEXT);
CREATE TYPE chained_entry AS (id INTEGER, created_at TEXT, updated_at TEXT, agent TEXT, approved_by TEXT, service TEXT,
  action TEXT, target TEXT, customer TEXT, amount BIGINT, currency TEXT, outcome TEXT, reason TEXT, service_code TEXT,
  correlation_id TEXT, reference TEXT, settled_by TEXT, settling_agent TEXT, settling_reason TEXT, erased INTEGER,
  settling_approver TEXT, origin TEXT, fields TEXT[], "values" TEXT);

CREATE FUNCTION list_changes (of_entry INTEGER) RETURNS chained_change[] LANGUAGE plpgsql AS $$
BEGIN
  RETURN ARRAY (SELECT (field, old_value, new_value)::chained_change FROM journal_changes WHERE entry = of_entry ORDER BY ordinal);
END $$;

-- A caller that has the entry's changes spares it a query.
CREATE FUNCTION append_entry (e journal, commits_at_once BOOLEAN DEFAULT FALSE, changes chained_change[] DEFAULT NULL)
  RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  change chained_change;
  fields TEXT[];
  hidden TEXT;
  appended TEXT;
BEGIN
  IF e.salt IS NOT NULL THEN
    changes := coalesce (changes, list_changes (e.id));
    FOREACH change IN ARRAY changes LOOP
      fields := fields || change.field;
    END LOOP;
    hidden := digest_text (respell_json (concat (to_json (e.salt), json_or_null (e.evidence), to_json (changes))));
  END IF;
  appended := append_event ('entry', e.id, NULL, respell_json (json_strip_nulls (to_json ((e.id, e.created_at, e.updated_at,
    e.agent, e.approved_by, e.service, e.action, e.target, e.customer, e.amount, e.currency, e.outcome, e.reason,
    e.service_code, e.correlation_id, e.reference, e.settled_by, e.settling_agent, e.settling_reason, e.erased,
    e.settling_approver, e.origin, fields, hidden)::chained_entry))::TEXT), commits_at_once);
END $$;

-- Gives a new entry its number, its changes (an array of field, old_value and new_value) and its first event.
CREATE FUNCTION add_entry (e journal, changes JSON, commits_at_once BOOLEAN DEFAULT FALSE) RETURNS journal
  LANGUAGE plpgsql AS $$
DECLARE
  done TEXT := lock_chain ();
  listed chained_change[] := '{}';
  change chained_change;
BEGIN
  SELECT last_entry + 1 INTO STRICT e.id FROM journal_head;
  e.created_at := coalesce (e.created_at, utc_now (0));
  e.updated_at := coalesce (e.updated_at, e.created_at);
  e.salt := CASE WHEN e.evidence IS NOT NULL OR json_array_length (changes) > 0 THEN gen_random_uuid () END;
  INSERT INTO journal VALUES (e.*);
  FOR place IN 0 .. coalesce (json_array_length (changes), 0) - 1 LOOP
    change := json_populate_record (NULL::chained_change, changes -> place);
    INSERT INTO journal_changes VALUES (e.id, place, change.field, change.old_value, change.new_value);
    listed := listed || change;
  END LOOP;
  done := append_entry (e, commits_at_once, listed);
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
  appended TEXT;
BEGIN
  IF TG_TABLE_SCHEMA <> 'comptoir' OR OLD.outcome <> 'sending' OR NEW.outcome = 'sending' OR NEW.sender IS NOT NULL THEN
    RETURN NULL;
  ELSIF EXISTS (SELECT FROM journal WHERE id = NEW.id AND ctid = NEW.ctid) THEN
    appended := append_entry (NEW, TRUE);
  END IF;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER append_ending AFTER UPDATE OF sender ON journal INITIALLY DEFERRED FOR EACH ROW
  EXECUTE FUNCTION append_ending ();

CREATE FUNCTION journal_record_view (kind TEXT, customer TEXT, subject TEXT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor', 'auditor');
  IF kind NOT IN ('customer-open', 'export') THEN
    RAISE 'a view is an opening or an export' USING ERRCODE = 'invalid_parameter_value';
  END IF;
  PERFORM append_event (kind, NULL, customer, subject);
END $$;
