-- A payment may also name a closed user as its other party: by phone, e-mail or id.
CREATE TRIGGER erase_mentions_of_closed_user BEFORE UPDATE OF outcome ON journal
  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN
  INSERT INTO erased_payments SELECT DISTINCT payment.key, TRUE
    FROM documents AS list, documents AS payment, json_each (payment.content, '$.payment') AS member
    WHERE list.collection = 'closing-contacts' AND list.key = new.target AND payment.collection = 'payments'
    AND payment.key NOT IN (SELECT id FROM erased_payments)
    AND member.key IN ('counterparty-name', 'counterparty-proxy', 'creditor-value', 'message')
    AND (lower (replace (member.atom, ' ', '')) IN (SELECT value FROM json_each (list.content, '$.contacts'))
      OR ' ' || lower (member.atom) || ' ' GLOB (list.content ->> 'mention'));
  DELETE FROM documents WHERE collection IN ('drafts', 'user-filters') AND EXISTS (
    SELECT 1 FROM documents AS list, json_each (list.content, '$.contacts') AS contact,
      json_tree (documents.content) AS member
    WHERE list.collection = 'closing-contacts' AND list.key = new.target
    AND lower (replace (member.atom, ' ', '')) = contact.value);
END;
