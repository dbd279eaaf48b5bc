-- On a server, nobody marks a line done in a colleague's name, or on another day.

SELECT share_table ('line_marks', 'marks');

CREATE FUNCTION sign_mark () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF NEW.outcome IS NOT NULL AND (NEW.key, NEW.fact, NEW.outcome, NEW.done_by, NEW.done_at, coalesce (NEW.note, OLD.note))
                IS DISTINCT FROM (OLD.key, OLD.fact, OLD.outcome, OLD.done_by, OLD.done_at, OLD.note) THEN
    NEW.done_by := session_user;
    -- Only bring_rows () runs as another, and what it brings keeps its time.
    NEW.done_at := least (CASE WHEN current_user <> session_user THEN NEW.done_at END, utc_now (0));
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER sign_mark BEFORE INSERT OR UPDATE ON line_marks FOR EACH ROW EXECUTE FUNCTION sign_mark ();

-- What a desk marked alone. A line that the team has touched stays as it is.
CREATE FUNCTION bring_marks (listed JSON, who TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  m line_marks;
BEGIN
  FOR m IN SELECT * FROM json_populate_recordset (NULL::line_marks, listed) WHERE fact IS NOT NULL LOOP
    CONTINUE WHEN NOT is_first_arrival ('line', m.key, m.stamp)
      OR EXISTS (SELECT FROM erased_customers WHERE user_id = lower (m.user_id));
    m.owner := CASE WHEN m.owner = who THEN session_user::TEXT
                    ELSE (SELECT login FROM members WHERE login = m.owner AND role <> 'auditor') END;
    m.first_seen_at := own_time (m.first_seen_at);
    m.seen_at := utc_now (0);
    m.done_at := CASE WHEN m.outcome IS NOT NULL THEN own_time (m.done_at) END;
    DELETE FROM line_marks WHERE key = m.key AND fact IS NULL;
    INSERT INTO line_marks SELECT m.* ON CONFLICT DO NOTHING;
  END LOOP;
END $$;
