-- Entries name the user who is linked to their cardholder, before the chain seals them. Those of payments are named
-- when their customer is found.
UPDATE journal SET customer = (
    SELECT user_id FROM cardholder_links
    WHERE ltrim (holder_id, '0') = ltrim (substr (target, 1, instr (target || '/', '/') - 1), '0'))
  WHERE service = 'cardholders';

-- From here on, "documents" is the local store alone.
INSERT INTO unreadable_documents
  SELECT collection, key, subject, content, updated_at FROM documents
  WHERE collection NOT IN ('drafts', 'user-filters', 'recent', 'imports', 'samples', 'accounts-hub');
DELETE FROM documents WHERE (collection, key) IN (SELECT collection, key FROM unreadable_documents);
