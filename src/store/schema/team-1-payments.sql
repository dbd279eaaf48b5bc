-- A desk reads again only the payments that were written since it last looked. A counter would not do: writers do not
-- commit in the order in which they would take it. A snapshot says exactly which transactions a look has seen.

ALTER TABLE followed_payments ADD written_in XID8;
CREATE INDEX followed_payments_by_transaction ON followed_payments (written_in);

CREATE FUNCTION stamp_payment () RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
  NEW.written_in := pg_catalog.pg_current_xact_id ();
  RETURN NEW;
END $$;

CREATE TRIGGER stamp_payment BEFORE INSERT OR UPDATE ON followed_payments FOR EACH ROW EXECUTE FUNCTION stamp_payment ();

CREATE FUNCTION payments_written_between (earlier PG_SNAPSHOT, later PG_SNAPSHOT) RETURNS SETOF followed_payments
  LANGUAGE sql STABLE AS $$
  SELECT * FROM followed_payments WHERE written_in >= pg_snapshot_xmin (earlier) AND written_in < pg_snapshot_xmax (later)
    AND NOT pg_visible_in_snapshot (written_in, earlier) AND pg_visible_in_snapshot (written_in, later)
$$;
