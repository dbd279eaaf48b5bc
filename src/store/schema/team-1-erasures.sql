-- Each erasure, in order, so that every desk makes it too, however long it was off.

-- It survives a change of address and a restore. It also salts the digests below.
ALTER TABLE team ADD identity TEXT NOT NULL DEFAULT gen_random_uuid ();

CREATE TABLE erasures (
  ordinal BIGINT PRIMARY KEY,
  token TEXT NOT NULL DEFAULT gen_random_uuid (), -- ordinals come again after a restore
  customer TEXT,
  digests TEXT, -- of their IBANs and contacts, as store/local/cpt-mentions.c makes them
  holder_id TEXT, -- their link is gone by the time a desk reads this
  payment TEXT,
  keeps_own_side INTEGER,
  CHECK ((customer IS NULL) <> (payment IS NULL))
);

-- The lock lasts until the commit, so no desk sees an ordinal before those below it.
CREATE FUNCTION next_erasure () RETURNS BIGINT LANGUAGE plpgsql AS $$
BEGIN
  PERFORM lock_chain ();
  RETURN (SELECT coalesce (max (ordinal), 0) + 1 FROM erasures);
END $$;

-- Before the insertion, since closing a customer a second time may know more of them.
CREATE FUNCTION record_erased_customer () RETURNS TRIGGER
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  known TEXT := (SELECT string_agg (digest_text (concat_ws (' ', identity, kind, detail)), ' ')
                 FROM team, pending_closures WHERE user_id = NEW.user_id);
BEGIN
  IF TG_TABLE_SCHEMA = 'comptoir' AND (known IS NOT NULL OR NEW.holder_id IS NOT NULL OR
      NOT EXISTS (SELECT FROM erased_customers WHERE user_id = NEW.user_id)) THEN
    INSERT INTO erasures (ordinal, customer, digests, holder_id) VALUES (next_erasure (), NEW.user_id, known, NEW.holder_id);
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION record_erased_payment () RETURNS TRIGGER
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  IF TG_TABLE_SCHEMA = 'comptoir' AND NEW IS DISTINCT FROM OLD THEN
    INSERT INTO erasures (ordinal, payment, keeps_own_side) VALUES (next_erasure (), NEW.id, NEW.keeps_own_side);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_erasure BEFORE INSERT ON erased_customers FOR EACH ROW EXECUTE FUNCTION record_erased_customer ();
CREATE TRIGGER record_erasure AFTER INSERT OR UPDATE ON erased_payments FOR EACH ROW EXECUTE FUNCTION record_erased_payment ();
CREATE TRIGGER tell_news AFTER INSERT ON erasures FOR EACH ROW EXECUTE FUNCTION tell_news ('erasures');
