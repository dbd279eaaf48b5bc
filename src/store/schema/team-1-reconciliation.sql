SELECT share_table ('reconciliation_decisions', 'decisions'), share_table ('decided_items', NULL),
  share_table ('item_notes', 'decisions');

ALTER TABLE reconciliation_decisions ADD written_in XID8;

-- Only bring_rows () runs as another, and what it brings keeps its time.
CREATE FUNCTION sign_decision () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  NEW.agent := session_user;
  NEW.decided_at := least (CASE WHEN current_user <> session_user THEN NEW.decided_at END, utc_now (0));
  NEW.written_in := pg_current_xact_id ();
  RETURN NEW;
END $$;

CREATE FUNCTION sign_item_note () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  NEW.agent := session_user;
  NEW.created_at := least (CASE WHEN current_user <> session_user THEN NEW.created_at END, utc_now (0));
  RETURN NEW;
END $$;

CREATE TRIGGER sign_decision BEFORE INSERT ON reconciliation_decisions FOR EACH ROW EXECUTE FUNCTION sign_decision ();
CREATE TRIGGER sign_item_note BEFORE INSERT OR UPDATE ON item_notes FOR EACH ROW EXECUTE FUNCTION sign_item_note ();

-- Nobody puts an item under a decision that a colleague has signed.
CREATE FUNCTION check_decision_is_new () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM reconciliation_decisions
                 WHERE id = NEW.decision AND written_in = pg_current_xact_id () AND agent = session_user::TEXT) THEN
    RAISE 'no item is added to a decision afterwards' USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION check_reason_is_erased () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF NEW.reason IS NOT NULL OR NOT EXISTS (
    SELECT FROM decided_items JOIN erased_payments ON erased_payments.id = item WHERE decision = OLD.id AND source = 'payment')
  THEN
    RAISE 'a reason is only ever erased, with its payment' USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER check_decision_is_new BEFORE INSERT ON decided_items FOR EACH ROW EXECUTE FUNCTION check_decision_is_new ();
CREATE TRIGGER check_reason_is_erased BEFORE UPDATE ON reconciliation_decisions
  FOR EACH ROW EXECUTE FUNCTION check_reason_is_erased ();

-- Records something about an item, which it names as a desk does: a movement by its key, without the rest of its anchor.
-- Returns that name.
CREATE FUNCTION record_item_entry (action TEXT, source TEXT, item TEXT) RETURNS TEXT LANGUAGE plpgsql AS $$
DECLARE
  target TEXT := CASE WHEN source = 'movement' THEN substring (item FROM '^[^/+]*') ELSE item END;
BEGIN
  PERFORM record_team_entry (action, target, (SELECT customer_id FROM followed_payments WHERE source = 'payment' AND id = item));
  RETURN target;
END $$;

-- A desk ends such a transaction with its own entry, and holds the chain until it commits. Failing that, the server
-- writes one for each item.
CREATE FUNCTION record_decided_item () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF TG_TABLE_SCHEMA = 'comptoir' AND NOT EXISTS (
    SELECT FROM journal WHERE id = (SELECT last_entry FROM journal_head) AND xmin = pg_current_xact_id ()::XID
      AND session_user::TEXT IN (agent, approved_by) AND service = 'desk'
      AND (action LIKE 'reconciliation-%' OR action = 'period-close'))
  THEN
    PERFORM record_item_entry (TG_ARGV[0], coalesce (NEW.source, OLD.source), coalesce (NEW.item, OLD.item));
  END IF;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER record_addition AFTER INSERT ON decided_items INITIALLY DEFERRED
  FOR EACH ROW WHEN (current_user = session_user) EXECUTE FUNCTION record_decided_item ('decision-add');
CREATE CONSTRAINT TRIGGER record_removal AFTER DELETE ON decided_items INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION record_decided_item ('decision-delete');

-- Whether the team has decided just that, of just those items.
CREATE FUNCTION has_decision (d reconciliation_decisions, items decided_items[]) RETURNS BOOLEAN LANGUAGE sql STABLE AS $$
  SELECT EXISTS (
    SELECT FROM reconciliation_decisions AS ours
    WHERE id = (SELECT decision FROM decided_items WHERE name = (items[1]).name)
      AND (kind, category) IS NOT DISTINCT FROM (d.kind, d.category)
      AND ARRAY (SELECT name FROM decided_items WHERE decision = ours.id ORDER BY 1) = ARRAY (SELECT name FROM unnest (items) ORDER BY 1))
$$;

-- Each decision has all its "items". It gives way to one that has any of them, and to a period that the team has closed:
-- the desk's own periods come later. Returns an item of each that did.
CREATE FUNCTION bring_decisions (listed JSON, computer TEXT) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  lone JSON;
  d reconciliation_decisions;
  items decided_items[];
  has_brought BOOLEAN := FALSE;
BEGIN
  FOR lone IN SELECT json_array_elements (listed) LOOP
    d := json_populate_record (NULL::reconciliation_decisions, lone);
    items := ARRAY (SELECT i FROM json_populate_recordset (NULL::decided_items, (lone ->> 'items')::JSON) AS i
                    ORDER BY source <> 'payment', source <> 'movement', name);
    CONTINUE WHEN cardinality (items) = 0 OR NOT is_first_arrival ('decision', d.id, d.decided_at);
    CONTINUE WHEN has_decision (d, items);
    IF EXISTS (SELECT FROM reconciliation_decisions WHERE id = d.id)
      OR EXISTS (SELECT FROM unnest (items) AS i JOIN decided_items USING (name))
      OR EXISTS (SELECT FROM periods WHERE reopened_at IS NULL AND account_key IN (SELECT account_key FROM unnest (items))
                                       AND last_day >= (SELECT max (day) FROM unnest (items)))
    THEN
      RETURN NEXT record_item_entry ('decision-overruled', (items[1]).source, (items[1]).item);
    ELSE
      INSERT INTO reconciliation_decisions (id, kind, category, reason, decided_at)
        VALUES (d.id, d.kind, d.category, d.reason, own_time (d.decided_at));
      INSERT INTO decided_items SELECT name, d.id, source, item, account_key, day, amount, currency FROM unnest (items);
      has_brought := TRUE;
    END IF;
  END LOOP;
  -- The desk's own entries say what they are, but nothing makes it bring those.
  IF has_brought THEN
    PERFORM record_team_entry ('decisions-bring', computer);
  END IF;
END $$;

-- Returns the items on which the team has another note.
CREATE FUNCTION bring_item_notes (listed JSON) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  n item_notes;
BEGIN
  FOR n IN SELECT * FROM json_populate_recordset (NULL::item_notes, listed) WHERE body <> '' LOOP
    CONTINUE WHEN NOT is_first_arrival ('item-note', n.name, n.created_at);
    INSERT INTO item_notes
      VALUES (n.name, n.source, n.item, n.account_key, n.day, n.amount, n.currency, 1, n.body, '', own_time (n.created_at))
      ON CONFLICT (name) DO UPDATE SET version = item_notes.version + 1, body = n.body, created_at = excluded.created_at
      WHERE item_notes.body = '';
    IF NOT EXISTS (SELECT FROM item_notes WHERE name = n.name AND body = n.body) THEN
      RETURN NEXT record_item_entry ('decision-overruled', n.source, n.item);
    END IF;
  END LOOP;
END $$;
