-- The tables that members write directly. team-grants.sql says how far.

CREATE FUNCTION check_writer () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  RETURN NULL;
END $$;

-- Any login of the database can listen, so a notification says only which kind of thing has changed.
CREATE FUNCTION tell_news () RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_catalog.pg_notify ('comptoir', TG_ARGV[0]);
  RETURN NULL;
END $$;

-- The topic is one of those that desk/cpt-team.h lists, or null.
CREATE FUNCTION share_table (shared REGCLASS, topic TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format ('CREATE TRIGGER check_writer BEFORE INSERT OR UPDATE OR DELETE ON %s EXECUTE FUNCTION check_writer ()', shared);
  IF topic IS NOT NULL THEN
    EXECUTE format ('CREATE TRIGGER tell_news AFTER INSERT OR UPDATE OR DELETE ON %s FOR EACH ROW EXECUTE FUNCTION tell_news (%L)',
                    shared, topic);
  END IF;
END $$;

SELECT share_table ('notes', 'notes'), share_table ('cardholder_links', 'links'), share_table ('user_events', 'callbacks'),
  share_table ('user_archives', 'callbacks'), share_table ('pending_closures', NULL),
  share_table ('erased_customers', 'erasures'), share_table ('followed_payments', 'followed'),
  share_table ('erased_payments', 'erasures');

CREATE TRIGGER tell_news AFTER INSERT OR UPDATE ON approvals FOR EACH ROW EXECUTE FUNCTION tell_news ('approvals');

-- As in the journal: set on what a desk brought along, which keeps its time.
ALTER TABLE notes ADD origin TEXT;
ALTER TABLE cardholder_links ADD origin TEXT;

CREATE FUNCTION sign_row () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    NEW.origin := NULL;
  END IF;
  NEW.agent := session_user;
  NEW.created_at := least (CASE WHEN NEW.origin IS NOT NULL THEN NEW.created_at END, utc_now (0));
  RETURN NEW;
END $$;

CREATE TRIGGER sign_row BEFORE INSERT ON notes FOR EACH ROW EXECUTE FUNCTION sign_row ();
CREATE TRIGGER sign_row BEFORE INSERT OR UPDATE ON cardholder_links FOR EACH ROW EXECUTE FUNCTION sign_row ();

-- No note comes or goes unseen, but by an erasure or the team's time of retention.
CREATE FUNCTION record_note () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  days BIGINT := (SELECT value FROM policy WHERE name = 'retention-days');
BEGIN
  IF TG_TABLE_SCHEMA <> 'comptoir' THEN
    RETURN NULL;
  ELSIF TG_OP = 'INSERT' THEN
    PERFORM append_event ('note-add', NULL, NEW.user_id, NEW.id);
  ELSIF NOT was_closed (OLD.user_id) AND (days = 0 OR OLD.created_at >= utc_now (-days * 24 * 60 * 60)) THEN
    PERFORM append_event ('note-delete', NULL, OLD.user_id, OLD.id);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_note AFTER INSERT OR DELETE ON notes FOR EACH ROW EXECUTE FUNCTION record_note ();

CREATE FUNCTION check_closure () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF NOT was_closed (NEW.user_id) THEN
    RAISE 'only a closed customer is erased' USING ERRCODE = 'CPT14';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER check_closure AFTER INSERT ON erased_customers FOR EACH ROW EXECUTE FUNCTION check_closure ();

-- Work that one desk does for all, such as asking after a payment.
CREATE TABLE duties (
  name TEXT PRIMARY KEY,
  process TEXT NOT NULL,
  login TEXT NOT NULL,
  expires_at TEXT NOT NULL
);

-- Takes it or prolongs it, or with 0 seconds gives it up. Returns the login of whoever else has it, or null.
CREATE FUNCTION duty_take (duty TEXT, holder TEXT, seconds BIGINT) RETURNS TEXT
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  INSERT INTO duties VALUES (duty, holder, session_user, utc_now (least (seconds, 3600))) ON CONFLICT (name) DO UPDATE
    SET process = holder, login = excluded.login, expires_at = excluded.expires_at
    WHERE (duties.process, duties.login) = (holder, excluded.login) OR duties.expires_at <= utc_now (0);
  IF NOT FOUND THEN
    RETURN (SELECT login FROM duties WHERE name = duty);
  END IF;
  DELETE FROM duties WHERE name IN (SELECT name FROM duties WHERE expires_at <= utc_now (0) FOR UPDATE SKIP LOCKED);
  RETURN NULL;
END $$;
