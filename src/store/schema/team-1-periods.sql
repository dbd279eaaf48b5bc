-- A closed period stays closed, whatever a member sends.

SELECT share_table ('periods', 'decisions'), share_table ('period_lines', NULL), share_table ('carried_items', NULL);

-- origin: as in the journal. written_in: the transaction that closed it, which alone may complete it.
ALTER TABLE periods ADD origin TEXT, ADD written_in TEXT;

CREATE FUNCTION name_transaction () RETURNS TEXT LANGUAGE sql
  RETURN concat (pg_current_xact_id (), '/', extract (EPOCH FROM transaction_timestamp ()));

-- Null while it is open, and for the transaction that closes it further.
CREATE FUNCTION find_closed_day (of_account TEXT) RETURNS TEXT LANGUAGE sql
  RETURN (SELECT max (last_day) FROM periods WHERE account_key = of_account AND reopened_at IS NULL
          HAVING NOT bool_or (written_in = name_transaction ()));

CREATE FUNCTION sign_period () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
DECLARE
  e journal;
BEGIN
  NEW.written_in := name_transaction ();
  -- Only bring_periods () runs as the owner.
  IF NEW.origin IS NOT NULL AND current_user::REGROLE = (SELECT relowner FROM pg_class WHERE oid = TG_RELID) THEN
    RETURN NEW;
  END IF;
  SELECT * INTO e FROM journal WHERE id = NEW.entry AND action = 'period-close' AND outcome = 'done' AND origin IS NULL
    AND target = NEW.account || '/' || NEW.last_day AND evidence::JSON ->> 'account-key' = NEW.account_key
    AND evidence::JSON ->> 'seal' = NEW.seal AND (amount IS NULL OR amount = replace (NEW.bank_balance, '.', '')::NUMERIC);
  IF NOT FOUND OR EXISTS (SELECT FROM periods WHERE account_key = NEW.account_key AND last_day >= NEW.last_day
                                                AND reopened_at IS NULL) THEN
    RAISE 'a period is closed only by its journal entry' USING ERRCODE = 'CPT51';
  END IF;
  SELECT e.agent, coalesce ((SELECT requested_at FROM approvals WHERE entry = e.id), e.created_at), e.approved_by, e.created_at
    INTO NEW.prepared_by, NEW.prepared_at, NEW.reviewed_by, NEW.closed_at;
  SELECT NULL, NULL, NULL, NULL, NULL
    INTO NEW.origin, NEW.reopening_entry, NEW.reopened_by, NEW.reopened_at, NEW.reopening_reason;
  RETURN NEW;
END $$;

CREATE TRIGGER sign_period BEFORE INSERT ON periods FOR EACH ROW EXECUTE FUNCTION sign_period ();

CREATE FUNCTION sign_reopening () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('supervisor');
  SELECT agent, created_at, reason INTO NEW.reopened_by, NEW.reopened_at, NEW.reopening_reason FROM journal
    WHERE id = NEW.reopening_entry AND action = 'period-reopen' AND agent = session_user::TEXT AND origin IS NULL
      AND target = OLD.account || '/' || OLD.last_day AND created_at >= OLD.closed_at AND btrim (reason) <> '';
  IF NOT FOUND OR OLD.reopened_at IS NOT NULL
     OR EXISTS (SELECT FROM periods WHERE account_key = OLD.account_key AND last_day > OLD.last_day AND reopened_at IS NULL) THEN
    RAISE 'only the latest period is reopened, by its journal entry' USING ERRCODE = 'CPT51';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER sign_reopening BEFORE UPDATE ON periods FOR EACH ROW EXECUTE FUNCTION sign_reopening ();

CREATE FUNCTION check_period_part () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF EXISTS (SELECT FROM periods WHERE id IN (SELECT period FROM added) AND written_in <> name_transaction ()) THEN
    RAISE 'that period is closed' USING ERRCODE = 'CPT50';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER check_period_part AFTER INSERT ON period_lines REFERENCING NEW TABLE AS added EXECUTE FUNCTION check_period_part ();
CREATE TRIGGER check_period_part AFTER INSERT ON carried_items REFERENCING NEW TABLE AS added EXECUTE FUNCTION check_period_part ();

-- Decisions

-- Whether it matches or explains, and all its items are within a closed period.
CREATE FUNCTION is_closed_decision (its_id TEXT) RETURNS BOOLEAN LANGUAGE plpgsql AS $$
BEGIN
  RETURN EXISTS (SELECT FROM periods) AND coalesce ((
    SELECT max (last) <= max (find_closed_day (account_key))
    FROM (SELECT account_key, max (day) AS last FROM decided_items JOIN reconciliation_decisions ON id = decision
          WHERE decision = its_id AND kind IN ('matched', 'explained') GROUP BY account_key) AS by_account), FALSE);
END $$;

CREATE FUNCTION check_decision_open () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF is_closed_decision (NEW.id) THEN
    RAISE 'that period is closed' USING ERRCODE = 'CPT50';
  END IF;
  RETURN NULL;
END $$;

-- Its items come after it.
CREATE CONSTRAINT TRIGGER check_decision_open AFTER INSERT ON reconciliation_decisions DEFERRABLE INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION check_decision_open ();

-- A closed decision goes only if a match that reaches past the period takes one of its items by the commit. Until
-- then they wait here.
CREATE TABLE displaced_decisions (
  id TEXT NOT NULL,
  items JSON NOT NULL
);

CREATE FUNCTION note_displacement () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF TG_TABLE_SCHEMA = 'comptoir' AND is_closed_decision (OLD.id) THEN
    INSERT INTO displaced_decisions SELECT OLD.id, json_agg (decided_items) FROM decided_items WHERE decision = OLD.id;
  END IF;
  RETURN OLD;
END $$;

CREATE TRIGGER note_displacement BEFORE DELETE ON reconciliation_decisions FOR EACH ROW EXECUTE FUNCTION note_displacement ();

-- By figures, since a movement's name follows its wording.
CREATE FUNCTION check_displacement () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM json_populate_recordset (NULL::decided_items, NEW.items) AS former
                   JOIN decided_items AS taken USING (source, account_key, day, amount)
                   JOIN reconciliation_decisions AS d ON d.id = taken.decision
                 WHERE d.kind = 'matched' AND d.written_in = pg_current_xact_id () AND NOT is_closed_decision (d.id)) THEN
    RAISE 'that period is closed' USING ERRCODE = 'CPT50';
  END IF;
  DELETE FROM displaced_decisions WHERE id = NEW.id;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER check_displacement AFTER INSERT ON displaced_decisions DEFERRABLE INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION check_displacement ();

-- Arrival

-- Each also has its "lines" and its "carried" items. An account that the team or another desk has closed keeps its own
-- periods: the desk's then come as reopened, so that their statements can still be read.
CREATE FUNCTION bring_periods (listed JSON, computer TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  brought JSON;
  p periods;
BEGIN
  FOR brought IN SELECT json_array_elements (listed) LOOP
    p := json_populate_record (NULL::periods, brought);
    CONTINUE WHEN NOT is_first_arrival ('period', p.account_key, p.last_day, p.closed_at);
    SELECT coalesce (max (id), 0) + 1, concat (p.prepared_by, '@', computer), session_user, NULL, NULL, NULL,
           own_time (p.prepared_at), own_time (p.closed_at)
      INTO p.id, p.origin, p.prepared_by, p.reviewed_by, p.entry, p.reopening_entry, p.prepared_at, p.closed_at FROM periods;
    IF p.reopened_at IS NOT NULL OR EXISTS (SELECT FROM periods WHERE account_key = p.account_key AND reopened_at IS NULL
                                              AND (origin IS DISTINCT FROM p.origin OR last_day >= p.last_day)) THEN
      p.reopened_at := own_time (p.reopened_at);
      p.reopened_by := session_user;
    END IF;
    INSERT INTO periods SELECT p.*;
    INSERT INTO period_lines SELECT p.id, is_cleared, place, lines
      FROM json_populate_recordset (NULL::period_lines, (brought ->> 'lines')::JSON);
    INSERT INTO carried_items SELECT p.id, c.source, c.item, c.day, c.amount, c.currency
      FROM json_populate_recordset (NULL::carried_items, (brought ->> 'carried')::JSON) AS c;
  END LOOP;
END $$;
