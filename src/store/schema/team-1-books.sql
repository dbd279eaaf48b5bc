SELECT share_table ('book_files', 'books'), share_table ('book_parts', NULL);

ALTER TABLE book_parts ADD first_day TEXT;

-- The days and amounts of a file's entries, up to a day.
CREATE FUNCTION book_entries (of_digest TEXT, up_to TEXT) RETURNS TABLE (id TEXT, day TEXT, amount TEXT) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT split_part (line, E'\t', 1), split_part (line, E'\t', 2), split_part (line, E'\t', 3)
    FROM book_parts, string_to_table (entries, E'\n') AS line
    WHERE digest = of_digest AND line <> '' AND split_part (line, E'\t', 2) COLLATE "C" <= replace (up_to, '-', '');
END;

-- Whether a closed period would be another with this file than without it: it has the opening balance, or an entry that
-- the account's other files lack. A desk knows better which rows are one entry, so only days and amounts are compared.
CREATE FUNCTION book_file_is_needed (f book_files) RETURNS BOOLEAN LANGUAGE plpgsql STABLE SET search_path = comptoir, pg_temp AS $$
DECLARE
  closed TEXT := (SELECT max (last_day) FROM periods WHERE account_key = f.account_key AND reopened_at IS NULL);
BEGIN
  IF closed IS NULL THEN
    RETURN FALSE;
  ELSIF f.opening IS NOT NULL AND NOT EXISTS (
      SELECT FROM book_files WHERE account_key = f.account_key AND removed_at IS NULL AND id <> f.id AND opening IS NOT NULL
        AND (first_day < f.first_day OR (first_day, opening) = (f.first_day, f.opening))) THEN
    RETURN TRUE;
  ELSIF f.first_day > closed THEN
    RETURN FALSE;
  END IF;
  RETURN EXISTS (
    SELECT day, amount FROM book_entries (f.digest, closed) EXCEPT ALL
    SELECT day, amount FROM (
      SELECT DISTINCT e.* FROM book_files AS other, book_entries (other.digest, closed) AS e
      WHERE other.account_key = f.account_key AND other.removed_at IS NULL AND other.id <> f.id
        AND other.first_day <= least (closed, f.last_day) AND other.last_day >= f.first_day) AS others);
END $$;

CREATE FUNCTION book_file_is_whole (f book_files) RETURNS BOOLEAN LANGUAGE sql STABLE
  RETURN (SELECT coalesce (sum (n_entries) = f.n_entries AND max (ordinal) + 1 = count (*) AND min (first_day) = f.first_day, FALSE)
          FROM book_parts WHERE digest = f.digest);

CREATE FUNCTION check_book_file () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM take_turn ('alone');
  IF TG_OP = 'INSERT' THEN
    NEW.agent := session_user;
    NEW.imported_at := own_time (NEW.imported_at);
    NEW.removed_at := NULL;
  ELSE
    NEW.removed_at := utc_now (0);
  END IF;
  IF (TG_OP = 'INSERT' AND NOT book_file_is_whole (NEW)) OR OLD.removed_at IS NOT NULL THEN
    RAISE 'the file is not whole, or was taken out' USING ERRCODE = 'CPT72';
  ELSIF book_file_is_needed (NEW) THEN
    RAISE 'the period is closed' USING ERRCODE = 'CPT71';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER check_book_file BEFORE INSERT OR UPDATE ON book_files FOR EACH ROW EXECUTE FUNCTION check_book_file ();

-- The parts of a file stay as they are while it is in the books. What the others need of one is worked out as it comes,
-- when nobody waits for it.
CREATE FUNCTION check_book_part () RETURNS TRIGGER LANGUAGE plpgsql SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM take_turn ('beside');
  IF EXISTS (SELECT FROM book_files WHERE digest = coalesce (NEW.digest, OLD.digest) AND removed_at IS NULL) THEN
    RETURN NULL;
  ELSIF TG_OP = 'DELETE' THEN
    RETURN OLD;
  END IF;
  SELECT count (*), to_char (min (split_part (line, E'\t', 2) COLLATE "C")::DATE, 'YYYY-MM-DD'), utc_now (0)
    INTO NEW.n_entries, NEW.first_day, NEW.stored_at FROM string_to_table (NEW.entries, E'\n') AS line WHERE line <> '';
  RETURN NEW;
END $$;

CREATE TRIGGER check_book_part BEFORE INSERT OR DELETE ON book_parts FOR EACH ROW EXECUTE FUNCTION check_book_part ();

CREATE FUNCTION bring_book_parts (listed JSON) RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO book_parts SELECT * FROM json_populate_recordset (NULL::book_parts, listed) ON CONFLICT DO NOTHING;
END $$;

-- Returns the names of those that a closed period keeps out. One that the team has taken out since does not come back.
CREATE FUNCTION bring_book_files (listed JSON) RETURNS SETOF TEXT LANGUAGE plpgsql AS $$
DECLARE
  f book_files;
BEGIN
  FOR f IN SELECT * FROM json_populate_recordset (NULL::book_files, listed) WHERE removed_at IS NULL LOOP
    f.id := (SELECT coalesce (max (id), 0) + 1 FROM book_files);
    IF is_first_arrival ('books', f.digest, f.imported_at)
        AND NOT EXISTS (SELECT FROM book_files WHERE digest = f.digest AND removed_at IS NULL) THEN
      IF book_file_is_needed (f) THEN
        PERFORM record_team_entry ('books-overruled', f.name);
        RETURN NEXT f.name;
      ELSE
        INSERT INTO book_files SELECT f.*;
      END IF;
    END IF;
    DELETE FROM book_parts WHERE digest = f.digest
      AND NOT EXISTS (SELECT FROM book_files WHERE digest = f.digest AND removed_at IS NULL);
  END LOOP;
END $$;
