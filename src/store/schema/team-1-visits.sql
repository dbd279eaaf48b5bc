-- Who has which customer's page open. A row outlives its window by a lease at most.

CREATE TABLE visits (
  login TEXT NOT NULL,
  process TEXT NOT NULL,
  user_id TEXT NOT NULL CHECK (user_id = lower (user_id)),
  expires_at TEXT NOT NULL,
  PRIMARY KEY (login, process)
);

-- Prolonging one is no news.
CREATE TRIGGER tell_news AFTER INSERT OR DELETE ON visits FOR EACH ROW EXECUTE FUNCTION tell_news ('presence');

-- Begins or prolongs a visit, or with a null customer ends it.
CREATE FUNCTION visit_set (visitor TEXT, customer TEXT, seconds BIGINT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  DELETE FROM visits WHERE (login, process) = (session_user::TEXT, visitor) AND user_id IS DISTINCT FROM lower (customer);
  INSERT INTO visits SELECT session_user, visitor, lower (customer), utc_now (least (seconds, 300))
    WHERE customer IS NOT NULL AND NOT EXISTS (SELECT FROM erased_customers WHERE user_id = lower (customer))
    ON CONFLICT (login, process) DO UPDATE SET expires_at = excluded.expires_at;
  DELETE FROM visits WHERE (login, process) IN
    (SELECT login, process FROM visits WHERE expires_at <= utc_now (0) FOR UPDATE SKIP LOCKED);
END $$;

CREATE FUNCTION erase_visits () RETURNS TRIGGER LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  DELETE FROM visits WHERE user_id IN (SELECT user_id FROM erased_customers WHERE user_id = NEW.user_id);
  RETURN NULL;
END $$;

CREATE TRIGGER erase_visits AFTER INSERT ON erased_customers FOR EACH ROW EXECUTE FUNCTION erase_visits ();
