-- The files named team-* run on PostgreSQL alone, after the shared-* ones.
--
-- A function that is SECURITY DEFINER is a door: it checks the role of session_user, and takes nobody's word for a
-- name or a time. Any other function can do only what its caller can. The errors CPT… are worded by the client.

CREATE TABLE team (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  version INTEGER NOT NULL,
  environment TEXT NOT NULL
);

CREATE TABLE members (
  login TEXT PRIMARY KEY,
  role TEXT NOT NULL CHECK (role IN ('agent', 'supervisor', 'auditor')),
  added_at TEXT NOT NULL
);

CREATE TABLE policy (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL,
  CHECK (CASE WHEN name LIKE '%-threshold' THEN value ~ '^\d{1,15}\.\d\d$'
              WHEN name LIKE 'approve-%' THEN value IN ('true', 'false')
              WHEN name = 'retention-days' THEN value ~ '^\d{1,5}$'
              WHEN name = 'case-retention-years' THEN value ~ '^(\d\d?|100)$'
              ELSE name = 'time-zone' END)
);
INSERT INTO policy VALUES ('payment-threshold', '1000.00'), ('funding-threshold', '1000.00'),
  ('approve-user-closure', 'true'), ('approve-settlement', 'true'), ('approve-period-closure', 'true'),
  ('time-zone', 'Europe/Paris'), ('retention-days', '0'), ('case-retention-years', '6');

CREATE FUNCTION is_owner () RETURNS BOOLEAN LANGUAGE sql STABLE
  RETURN (SELECT pg_has_role (session_user, datdba, 'MEMBER') FROM pg_database WHERE datname = current_database ());

CREATE FUNCTION require_role (VARIADIC allowed TEXT[]) RETURNS VOID LANGUAGE plpgsql STABLE AS $$
DECLARE
  held TEXT;
BEGIN
  SELECT role INTO held FROM members WHERE login = session_user::TEXT;
  IF held IS NULL THEN
    RAISE 'you are not a member of the team' USING ERRCODE = 'CPT04';
  ELSIF held = ANY (allowed) THEN
    RETURN;
  ELSIF held = 'auditor' THEN
    RAISE 'an auditor changes nothing' USING ERRCODE = 'CPT05';
  END IF;
  RAISE 'only a supervisor can do this' USING ERRCODE = 'CPT06';
END $$;

-- Writers take turns as they do in a file: "alone". Those that begin or end an entry need only go "beside" each other.
CREATE FUNCTION take_turn (turn TEXT) RETURNS VOID LANGUAGE sql
  RETURN CASE turn WHEN 'alone' THEN pg_advisory_xact_lock (1129337938, 1)
                   ELSE pg_advisory_xact_lock_shared (1129337938, 1) END;

-- The first call of each transaction, in every release: its arguments and its first error never change.
-- A write commits without waiting for the disk, so that it holds up nobody. Its client then waits, with flush ().
CREATE FUNCTION enter (known_version BIGINT, profile_environment TEXT, turn TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  present RECORD;
  done TEXT;
BEGIN
  IF turn IS NOT NULL THEN
    done := concat (take_turn (turn), set_config ('synchronous_commit', 'off', TRUE));
  END IF;
  SELECT version, environment, EXISTS (SELECT FROM members WHERE login = session_user::TEXT) AS is_member
    INTO STRICT present FROM team;
  IF present.version > known_version THEN
    RAISE 'the schema is newer than the client' USING ERRCODE = 'CPT01';
  ELSIF present.version < known_version THEN
    RAISE 'the schema is older than the client' USING ERRCODE = 'CPT02';
  ELSIF present.environment <> profile_environment THEN
    RAISE 'the database is of another environment' USING ERRCODE = 'CPT03';
  ELSIF NOT present.is_member THEN
    IF NOT is_owner () THEN
      RAISE 'you are not a member of the team' USING ERRCODE = 'CPT04';
    END IF;
  END IF;
END $$;

-- Setting a sequence writes to the log and locks nothing. So its commit waits for all that came before it to be on
-- the disk, and on a synchronous standby.
CREATE SEQUENCE flushes;
SELECT setval ('flushes', 1);
-- A function in SQL would be planned at each call.
CREATE FUNCTION flush () RETURNS BIGINT LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  RETURN setval ('flushes', 1);
END $$;

-- The owner's. A member has no right on their tables.

CREATE FUNCTION require_owner () RETURNS VOID LANGUAGE plpgsql STABLE AS $$
BEGIN
  IF NOT is_owner () THEN
    RAISE 'only the owner of the database can do this' USING ERRCODE = 'CPT07';
  END IF;
END $$;

CREATE FUNCTION admit (who TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format ('GRANT CONNECT ON DATABASE %I TO %I', current_database (), who);
  EXECUTE format ('GRANT USAGE ON SCHEMA comptoir TO %I', who);
END $$;

-- Without a role, it removes the member.
CREATE FUNCTION set_member (who TEXT, new_role TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  old_role TEXT := (SELECT role FROM members WHERE login = who);
  is_login BOOLEAN := EXISTS (SELECT FROM pg_roles WHERE rolname::TEXT = who AND rolcanlogin);
BEGIN
  PERFORM require_owner ();
  IF new_role IS NOT NULL AND NOT is_login THEN
    RAISE 'there is no such login' USING ERRCODE = 'CPT08';
  ELSIF new_role IS NULL AND old_role IS NULL THEN
    RAISE 'there is no such member' USING ERRCODE = 'CPT09';
  ELSIF new_role = old_role THEN
    RETURN;
  END IF;

  IF new_role IS NOT NULL THEN
    INSERT INTO members VALUES (who, new_role, utc_now (0)) ON CONFLICT (login) DO UPDATE SET role = new_role;
    PERFORM admit (who);
  ELSE
    DELETE FROM members WHERE login = who;
    IF EXISTS (SELECT FROM pg_roles, pg_namespace
               WHERE rolname::TEXT = who AND nspname = 'comptoir' AND nspowner <> pg_roles.oid) THEN
      EXECUTE format ('REVOKE USAGE ON SCHEMA comptoir FROM %I', who);
      EXECUTE format ('REVOKE CONNECT ON DATABASE %I FROM %I', current_database (), who);
    END IF;
  END IF;
END $$;

CREATE FUNCTION set_policy (setting TEXT, new_value TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  PERFORM require_owner ();
  IF setting = 'time-zone' AND NOT EXISTS (SELECT FROM pg_timezone_names WHERE name = new_value) THEN
    RAISE 'there is no such time zone' USING ERRCODE = 'CPT10';
  END IF;
  UPDATE policy SET value = new_value WHERE name = setting;
END $$;

-- Triggers journal these changes, so that the owner's own UPDATE is recorded too.

CREATE FUNCTION record_member () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF (OLD.login, OLD.role) IS DISTINCT FROM (NEW.login, NEW.role) THEN
    PERFORM record_team_entry (CASE TG_OP WHEN 'INSERT' THEN 'member-add' WHEN 'DELETE' THEN 'member-remove' ELSE 'member-change' END,
                               coalesce (NEW.login, OLD.login), field => 'role', old_value => OLD.role, new_value => NEW.role);
    PERFORM lapse_approvals ();
    NOTIFY comptoir, 'members';
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION record_policy () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
DECLARE
  setting TEXT := coalesce (NEW.name, OLD.name);
BEGIN
  IF NEW IS DISTINCT FROM OLD THEN
    PERFORM record_team_entry ('policy-change', setting, field => setting, old_value => OLD.value, new_value => NEW.value);
    NOTIFY comptoir, 'policy';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_member AFTER INSERT OR UPDATE OR DELETE ON members FOR EACH ROW EXECUTE FUNCTION record_member ();
CREATE TRIGGER record_policy AFTER INSERT OR UPDATE OR DELETE ON policy FOR EACH ROW EXECUTE FUNCTION record_policy ();
