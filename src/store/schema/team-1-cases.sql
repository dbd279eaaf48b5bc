-- On a server, nobody deletes a case before its time, rewrites its history or takes a letter off it.

SELECT share_table ('cases', 'cases'), share_table ('case_events', NULL), share_table ('case_links', NULL),
  share_table ('case_files', NULL), share_table ('case_file_parts', NULL);

ALTER TABLE cases ADD origin TEXT;
ALTER TABLE case_events ADD origin TEXT;
ALTER TABLE case_files ADD origin TEXT;

CREATE TRIGGER sign_row BEFORE INSERT ON cases FOR EACH ROW EXECUTE FUNCTION sign_row ();
CREATE TRIGGER sign_row BEFORE INSERT ON case_events FOR EACH ROW EXECUTE FUNCTION sign_row ();
CREATE TRIGGER sign_row BEFORE INSERT ON case_files FOR EACH ROW EXECUTE FUNCTION sign_row ();

-- Retention counts from the closing, so its time is the server's.
CREATE FUNCTION time_closing () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  NEW.closed_at := CASE WHEN NEW.state = 'closed' THEN coalesce (OLD.closed_at, utc_now (0)) END;
  RETURN NEW;
END $$;

CREATE TRIGGER time_closing BEFORE UPDATE ON cases FOR EACH ROW EXECUTE FUNCTION time_closing ();

CREATE FUNCTION keep_letter () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF OLD.kind = 'letter' AND EXISTS (SELECT FROM cases WHERE uid = OLD.case_uid) THEN
    RAISE 'a letter stays on its case' USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN OLD;
END $$;

CREATE TRIGGER keep_letter BEFORE DELETE ON case_files FOR EACH ROW EXECUTE FUNCTION keep_letter ();

-- Cases that were closed before this have had their time. Null while they are kept for good.
CREATE FUNCTION cases_kept_since () RETURNS TEXT LANGUAGE sql STABLE
  RETURN (SELECT to_char ((now () - make_interval (years => value::INTEGER)) AT TIME ZONE 'UTC', 'YYYY-MM-DD')
          FROM policy WHERE name = 'case-retention-years' AND value::INTEGER > 0);

-- A batch at a time, since the team's other writers wait.
CREATE FUNCTION expire_cases () RETURNS VOID LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  DELETE FROM cases WHERE uid IN (SELECT uid FROM cases WHERE closed_at < (SELECT cases_kept_since ()) LIMIT 200);
END $$;

-- The desk asks first. This holds against a complaint that is opened meanwhile, or while a closure waits for its grant.
CREATE FUNCTION check_no_complaint () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF EXISTS (SELECT FROM cases WHERE lower (user_id) = lower (NEW.target) AND state <> 'closed'
               AND kind IN ('payment-complaint', 'complaint', 'unauthorised-payment')) THEN
    RAISE 'the customer has an open complaint' USING ERRCODE = 'CPT20';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER check_no_complaint BEFORE INSERT ON journal FOR EACH ROW
  WHEN (NEW.action = 'user-close' AND NEW.outcome = 'sending' AND NEW.origin IS NULL) EXECUTE FUNCTION check_no_complaint ();

-- What a desk opened alone. A case that the team already has stays as it is, but gains the notes, links and files that
-- are new. Returns the new references of the cases whose own was taken.
CREATE FUNCTION bring_cases (listed JSON, who TEXT, computer TEXT) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  c cases;
BEGIN
  FOR c IN SELECT * FROM json_populate_recordset (NULL::cases, listed) LOOP
    CONTINUE WHEN NOT is_first_arrival ('case', c.uid) OR EXISTS (SELECT FROM cases WHERE uid = c.uid);
    IF EXISTS (SELECT FROM cases WHERE id = c.id) THEN
      c.id := c.id || '-' || (SELECT count (*) + 1 FROM cases WHERE starts_with (id, c.id));
      RETURN NEXT c.id;
    END IF;
    c.owner := CASE WHEN c.owner = who THEN session_user::TEXT
                    ELSE (SELECT login FROM members WHERE login = c.owner AND role <> 'auditor') END;
    c.origin := concat (c.agent, '@', computer);
    c.created_at := own_time (c.created_at);
    c.closed_at := CASE WHEN c.state = 'closed' THEN own_time (c.closed_at) END;
    INSERT INTO cases SELECT c.*;
  END LOOP;
END $$;

CREATE FUNCTION bring_case_rows (of_table TEXT, listed JSON, computer TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  CASE of_table
    WHEN 'case_events' THEN
      INSERT INTO case_events
        SELECT id, case_uid, ordinal, action, value, body, words, agent, own_time (created_at), concat (agent, '@', computer)
        FROM json_populate_recordset (NULL::case_events, listed) WHERE case_uid IN (SELECT uid FROM cases) ON CONFLICT DO NOTHING;
    WHEN 'case_links' THEN
      INSERT INTO case_links SELECT * FROM json_populate_recordset (NULL::case_links, listed)
        WHERE is_first_arrival ('case-link', case_uid, location) AND case_uid IN (SELECT uid FROM cases) ON CONFLICT DO NOTHING;
    WHEN 'case_files' THEN
      INSERT INTO case_files
        SELECT id, case_uid, kind, name, size, digest, agent, own_time (created_at), concat (agent, '@', computer)
        FROM json_populate_recordset (NULL::case_files, listed)
        WHERE is_first_arrival ('case-file', id) AND case_uid IN (SELECT uid FROM cases) ON CONFLICT DO NOTHING;
    WHEN 'case_file_parts' THEN
      INSERT INTO case_file_parts SELECT * FROM json_populate_recordset (NULL::case_file_parts, listed)
        WHERE file IN (SELECT id FROM case_files) ON CONFLICT DO NOTHING;
  END CASE;
END $$;
