-- Each document that is copied is then deleted. desk-5-close.sql keeps the rest.
INSERT OR IGNORE INTO notes (id, user_id, ordinal, agent, created_at, body, words)
  SELECT key, subject, row_number () OVER (ORDER BY updated_at, rowid), coalesce (content ->> 'agent', ''), updated_at,
    content ->> 'text', fold_text (content ->> 'text')
  FROM documents WHERE collection = 'notes';
DELETE FROM documents WHERE collection = 'notes' AND key IN (SELECT id FROM notes);

INSERT OR IGNORE INTO cardholder_links (user_id, holder_id, context_id, agent, created_at, version)
  SELECT key, content ->> 'holder-id', content ->> 'context-id', coalesce (content ->> 'agent', ''), updated_at, 1
  FROM documents WHERE collection = 'cardholder-links' ORDER BY updated_at;
DELETE FROM documents WHERE collection = 'cardholder-links' AND key IN (SELECT user_id FROM cardholder_links);

-- The document "#memory" had the ids of all events, oldest first, and the archives by "YEAR-MONTH".
INSERT INTO user_events (id, ordinal, user_id, content)
  SELECT key, 1000000 + row_number () OVER (ORDER BY updated_at, rowid), subject, content
  FROM documents WHERE collection = 'user-events' AND content ->> 'id' IS NOT NULL;
INSERT OR IGNORE INTO user_events (id, ordinal)
  SELECT seen.atom, row_number () OVER (ORDER BY seen.id) FROM documents, json_each (content, '$.seen') AS seen
  WHERE collection = 'user-events' AND documents.key = '#memory' AND seen.type = 'text';
UPDATE user_events SET ordinal = renumbered.ordinal
  FROM (SELECT id, row_number () OVER (ORDER BY ordinal) AS ordinal FROM user_events) AS renumbered
  WHERE renumbered.id = user_events.id;
INSERT OR IGNORE INTO user_archives (first_day, filename)
  SELECT CAST (archive.key AS INTEGER) * 10000 + CAST (substr (archive.key, instr (archive.key, '-') + 1) AS INTEGER) * 100 + 1,
    archive.atom
  FROM documents, json_each (content, '$.archives') AS archive
  WHERE collection = 'user-events' AND documents.key = '#memory' AND archive.type = 'text';
DELETE FROM documents WHERE collection = 'user-events'
  AND (content ->> 'id' IS NOT NULL OR (key = '#memory' AND json_type (content, '$.seen') = 'array'));

INSERT OR IGNORE INTO pending_closures (user_id, kind, detail, created_at)
  SELECT lower (documents.key), iif (collection = 'closing-ibans', 'iban', 'contact'), detail.atom, updated_at
  FROM documents, json_each (content, iif (collection = 'closing-ibans', '$', '$.contacts')) AS detail
  WHERE collection IN ('closing-ibans', 'closing-contacts') AND detail.type = 'text';
DELETE FROM documents WHERE (collection = 'closing-ibans' AND json_type (content) = 'array')
  OR (collection = 'closing-contacts' AND json_type (content, '$.contacts') = 'array');

INSERT INTO erased_customers (user_id, erased_at)
  SELECT lower (target), min (updated_at) FROM journal
  WHERE action = 'user-close' AND outcome = 'done' AND target IS NOT NULL GROUP BY lower (target);

INSERT INTO erased_payments SELECT id, keeps_own_side <> 0 FROM old_erased_payments;
DROP TABLE old_erased_payments;
