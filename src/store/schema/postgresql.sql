-- What PostgreSQL needs before the shared-* files: the functions that db/cpt-sql.h promises.
CREATE FUNCTION utc_now (seconds BIGINT) RETURNS TEXT LANGUAGE sql
  RETURN to_char ((clock_timestamp () + make_interval (secs => seconds)) AT TIME ZONE 'UTC',
                  'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"');

-- With no subquery and not STRICT, so that the planner puts it in line: a call for each row is many times slower.
CREATE FUNCTION has_words (folded TEXT, query TEXT) RETURNS BOOLEAN LANGUAGE sql IMMUTABLE
  RETURN folded LIKE ALL (string_to_array (
    '%' || replace (replace (replace (replace (query, E'\\', E'\\\\'), '%', E'\\%'), '_', E'\\_'), ' ', '% %') || '%', ' '));

CREATE FUNCTION julianday (day TEXT) RETURNS INTEGER LANGUAGE sql STABLE RETURN CAST (day AS DATE) - DATE '2000-01-01';

CREATE FUNCTION json_each (list TEXT) RETURNS TABLE (value TEXT) LANGUAGE sql IMMUTABLE STRICT
  AS 'SELECT json_array_elements_text (CAST (list AS JSON))';
