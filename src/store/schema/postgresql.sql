-- What PostgreSQL needs before the shared-* files: the functions that db/cpt-sql.h promises.
CREATE FUNCTION utc_now (seconds BIGINT) RETURNS TEXT LANGUAGE sql
  RETURN to_char ((clock_timestamp () + make_interval (secs => seconds)) AT TIME ZONE 'UTC',
                  'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"');

CREATE FUNCTION has_words (folded TEXT, query TEXT) RETURNS BOOLEAN LANGUAGE sql IMMUTABLE STRICT
  RETURN NOT EXISTS (SELECT FROM unnest (string_to_array (query, ' ')) AS word WHERE strpos (folded, word) = 0);

CREATE FUNCTION json_each (list TEXT) RETURNS TABLE (value TEXT) LANGUAGE sql IMMUTABLE STRICT
  AS 'SELECT json_array_elements_text (CAST (list AS JSON))';
