-- The team's library: every change that it was given, in one order, and the bytes of its files. Each desk makes its own
-- index by replaying them. A door takes one JSON request, which store/library/team/ writes.

-- kind       file        subject             terms
-- file                   its name            the hints that it is read with
-- companion  its file    its name
-- download   its file    the service's id    what the service said of it
-- removal    the file
-- choice                                     which statements are believed over which
-- name                   the account         its identity, currency and nickname
CREATE TABLE library_changes (
  id INTEGER PRIMARY KEY,
  token TEXT NOT NULL DEFAULT gen_random_uuid (), -- tells this history from that of another database, or of a restored one
  created_at TEXT NOT NULL,
  agent TEXT NOT NULL,
  origin TEXT CHECK (length (origin) <= 500), -- as in the journal
  kind TEXT NOT NULL CHECK (kind IN ('file', 'companion', 'download', 'removal', 'choice', 'name')),
  file INTEGER REFERENCES library_changes,
  subject TEXT CHECK (octet_length (subject) <= 1000),
  terms TEXT CHECK (octet_length (terms) <= 16 * 1024 * 1024),
  digest TEXT, -- of the digests of its chunks
  size BIGINT CHECK (size <= 1024 * 1024 * 1024),
  is_removed BOOLEAN NOT NULL DEFAULT FALSE, -- with its file
  CHECK ((subject IS NULL) = (kind IN ('removal', 'choice')))
);
CREATE INDEX library_changes_by_digest ON library_changes (digest) WHERE kind = 'file';
CREATE INDEX library_changes_by_file ON library_changes (file) WHERE file IS NOT NULL;
CREATE INDEX library_changes_by_subject ON library_changes (subject, id) WHERE kind IN ('download', 'name');

-- The server works each digest out, so nobody can put other bytes under a file's.
CREATE TABLE library_chunks (
  digest TEXT PRIMARY KEY,
  data BYTEA NOT NULL CHECK (length (data) <= 1024 * 1024),
  uploaded_at TEXT -- until a file has it
);
CREATE INDEX library_chunks_unused ON library_chunks (uploaded_at) WHERE uploaded_at IS NOT NULL;

CREATE TABLE library_parts (
  change INTEGER NOT NULL REFERENCES library_changes,
  ordinal INTEGER NOT NULL CHECK (ordinal <= 1024),
  chunk TEXT NOT NULL REFERENCES library_chunks,
  PRIMARY KEY (change, ordinal)
);
CREATE INDEX library_parts_by_chunk ON library_parts (chunk);

-- The statements that a choice was about, each by its place in its file.
CREATE TABLE library_chosen (file INTEGER NOT NULL, place INTEGER NOT NULL, PRIMARY KEY (file, place));

-- Changes commit in the order of their numbers, so a desk that has read one has missed none before it.
CREATE FUNCTION library_begin () RETURNS VOID LANGUAGE plpgsql AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  PERFORM take_turn ('alone');
END $$;

CREATE FUNCTION library_append (kind TEXT, file INTEGER, subject TEXT, terms TEXT, origin TEXT) RETURNS INTEGER
  LANGUAGE plpgsql AS $$
DECLARE
  number INTEGER := (SELECT coalesce (max (id), 0) + 1 FROM library_changes);
BEGIN
  INSERT INTO library_changes (id, created_at, agent, origin, kind, file, subject, terms)
    VALUES (number, utc_now (0), session_user, origin, kind, file, subject, terms);
  NOTIFY comptoir, 'library';
  RETURN number;
END $$;

CREATE FUNCTION library_record (action TEXT, file INTEGER) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  e journal;
BEGIN
  SELECT session_user, 'desk', action, subject, 'done' INTO e.agent, e.service, e.action, e.target, e.outcome
    FROM library_changes WHERE id = library_record.file AND kind = 'file' AND NOT is_removed;
  IF NOT FOUND THEN
    RAISE 'the library has no such file' USING ERRCODE = 'CPT40';
  END IF;
  PERFORM add_entry (e, NULL);
END $$;

-- Takes an array of chunks in base64. Nobody sees them until library_add () names them.
CREATE FUNCTION library_upload (request JSON) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  INSERT INTO library_chunks
    SELECT encode (sha256 (data), 'hex'), data, utc_now (0)
      FROM json_array_elements_text (request) AS encoded, decode (encoded, 'base64') AS data ORDER BY 1
    ON CONFLICT DO NOTHING;
END $$;

-- An original has its name and the digests of its chunks.
CREATE FUNCTION library_digest (original JSON) RETURNS TEXT LANGUAGE sql STABLE
  RETURN (SELECT digest_text (coalesce (string_agg (chunk, '' ORDER BY place), ''))
          FROM json_array_elements_text (original -> 'chunks') WITH ORDINALITY AS listed (chunk, place));

CREATE FUNCTION library_keep (kind TEXT, file INTEGER, original JSON, origin TEXT) RETURNS INTEGER LANGUAGE plpgsql AS $$
DECLARE
  kept INTEGER := library_append (kind, file, original ->> 'name', original ->> 'hints', origin);
BEGIN
  INSERT INTO library_parts SELECT kept, place, chunk
    FROM json_array_elements_text (original -> 'chunks') WITH ORDINALITY AS listed (chunk, place);
  UPDATE library_chunks SET uploaded_at = NULL
    WHERE uploaded_at IS NOT NULL AND digest IN (SELECT chunk FROM library_parts WHERE change = kept);
  UPDATE library_changes SET digest = library_digest (original),
    size = (SELECT coalesce (sum (length (data)), 0) FROM library_parts JOIN library_chunks c ON c.digest = chunk WHERE change = kept),
    created_at = least (CASE WHEN library_keep.origin IS NOT NULL THEN original ->> 'created_at' END, created_at)
    WHERE id = kept;
  RETURN kept;
EXCEPTION WHEN foreign_key_violation THEN
  RAISE 'a chunk of the file is missing' USING ERRCODE = 'CPT41';
END $$;

-- What a desk brings along never replaces what the team has.
CREATE FUNCTION library_note_download (of_file INTEGER, download JSON, brought_from TEXT) RETURNS VOID LANGUAGE plpgsql AS $$
DECLARE
  latest library_changes;
BEGIN
  SELECT * INTO latest FROM library_changes WHERE kind = 'download' AND subject = download ->> 'id' ORDER BY id DESC LIMIT 1;
  IF NOT FOUND OR (brought_from IS NULL AND (latest.file, latest.terms) IS DISTINCT FROM (of_file, download::TEXT)) THEN
    PERFORM library_append ('download', of_file, download ->> 'id', download::TEXT, brought_from);
  END IF;
END $$;

-- Takes "files", each an original with its hints, companions and downloads, and an "origin" when a desk brings them along:
-- their entries then come with its journal. Gives a row for each, whose id is null for one that the team has removed.
CREATE FUNCTION library_add (request JSON) RETURNS TABLE (file_id INTEGER, is_new BOOLEAN)
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  brought_from TEXT := request ->> 'origin';
  original JSON;
  known library_changes;
  unwanted TEXT[] := '{}';
BEGIN
  PERFORM library_begin ();
  FOR original IN SELECT json_array_elements (request -> 'files') LOOP
    SELECT * INTO known FROM library_changes WHERE kind = 'file' AND digest = (SELECT library_digest (original))
      AND terms IS NOT DISTINCT FROM original ->> 'hints' ORDER BY id DESC LIMIT 1;
    is_new := NOT FOUND OR (known.is_removed AND brought_from IS NULL);
    file_id := CASE WHEN is_new THEN library_keep ('file', NULL, original, brought_from) WHEN NOT known.is_removed THEN known.id END;
    IF file_id IS NULL THEN
      unwanted := unwanted || ARRAY (SELECT jsonb_path_query (original::JSONB, 'strict $.**.chunks[*]', silent => TRUE) #>> '{}');
    ELSE
      IF NOT EXISTS (SELECT FROM library_changes WHERE file = file_id AND kind = 'companion') THEN
        PERFORM library_keep ('companion', file_id, companion, brought_from) FROM json_array_elements (original -> 'companions') AS companion;
      END IF;
      PERFORM library_note_download (file_id, download, brought_from) FROM json_array_elements (original -> 'downloads') AS download;
    END IF;
    IF is_new AND brought_from IS NULL AND original -> 'downloads' -> 0 IS NULL THEN
      PERFORM library_record ('library-import', file_id);
    END IF;
    RETURN NEXT;
  END LOOP;
  -- Also what a desk that was stopped has left behind.
  DELETE FROM library_chunks WHERE uploaded_at IS NOT NULL AND (digest = ANY (unwanted) OR uploaded_at < utc_now (-24 * 60 * 60));
END $$;

-- Takes the "file". Its name and digest stay, so that no desk brings it back.
CREATE FUNCTION library_remove (request JSON) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  leaving INTEGER := request ->> 'file';
  freed TEXT[];
BEGIN
  PERFORM library_begin ();
  PERFORM library_record ('library-remove', leaving);
  WITH removed AS (UPDATE library_changes SET is_removed = TRUE, terms = CASE kind WHEN 'file' THEN terms END
                   WHERE id = leaving OR file = leaving RETURNING id),
       parts AS (DELETE FROM library_parts WHERE change IN (SELECT id FROM removed) RETURNING chunk)
    SELECT array_agg (chunk) INTO freed FROM parts;
  DELETE FROM library_chunks WHERE digest = ANY (freed) AND NOT EXISTS (SELECT FROM library_parts WHERE chunk = digest);
  PERFORM library_append ('removal', leaving, NULL, NULL, NULL);
END $$;

CREATE FUNCTION library_pair_sides (pair JSON) RETURNS SETOF library_chosen LANGUAGE sql IMMUTABLE
  AS $$ SELECT (pair ->> (side || '_file'))::INTEGER, (pair ->> (side || '_place'))::INTEGER FROM unnest ('{winner,loser}'::TEXT[]) AS side $$;

-- Takes the pairs of statements to "drop" and to "add", the "file" that was preferred, and the change that its author
-- had "seen". It does nothing and says so if the choice was made on an outdated view. With an "origin", it only adds the
-- pairs that the team has not chosen about.
CREATE FUNCTION library_choose (request JSON, OUT is_outdated BOOLEAN)
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  brought_from TEXT := request ->> 'origin';
  added JSON := request -> 'add';
  dropped JSON;
BEGIN
  PERFORM library_begin ();
  is_outdated := EXISTS (SELECT FROM library_changes WHERE id > (request ->> 'seen')::INTEGER AND kind IN ('choice', 'removal'));
  IF is_outdated THEN
    RETURN;
  ELSIF brought_from IS NULL THEN
    dropped := request -> 'drop';
    PERFORM library_record ('library-prefer', (request ->> 'file')::INTEGER);
  ELSE
    SELECT json_agg (pair ORDER BY ordinal) INTO added FROM json_array_elements (added) WITH ORDINALITY AS listed (pair, ordinal)
      WHERE NOT EXISTS (SELECT FROM library_pair_sides (pair) AS side JOIN library_chosen USING (file, place));
    IF added IS NULL THEN
      RETURN;
    END IF;
  END IF;
  INSERT INTO library_chosen SELECT side.* FROM json_array_elements (added) AS pair, library_pair_sides (pair) AS side
    ON CONFLICT DO NOTHING;
  PERFORM library_append ('choice', NULL, NULL, json_build_object ('drop', dropped, 'add', added)::TEXT, brought_from);
END $$;

-- Takes "names", each with the identity, currency and nickname of an account. With an "origin", the team's own prevail.
CREATE FUNCTION library_name (request JSON) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM library_begin ();
  PERFORM library_append ('name', NULL, account, named::TEXT, request ->> 'origin')
    FROM json_array_elements (request -> 'names') AS named, concat (named ->> 'currency', ' ', named ->> 'identity') AS account
    WHERE request ->> 'origin' IS NULL OR NOT EXISTS (SELECT FROM library_changes WHERE kind = 'name' AND subject = account);
END $$;
