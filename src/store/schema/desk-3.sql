-- Inserting into payment_eraser strips a followed payment down to its ids, amount, dates and status. Its
-- document stays, so the journal has nothing to bring back. When only the other party is erased, the side
-- that the desk follows keeps its IBAN.
CREATE VIEW payment_eraser (id, keeps_own_side) AS SELECT NULL, NULL WHERE FALSE;
CREATE TRIGGER erase_payment INSTEAD OF INSERT ON payment_eraser BEGIN
  UPDATE documents SET content = (
    SELECT json_set (documents.content, '$.erased', NOT new.keeps_own_side,
      '$.payment', json_group_object (member.key, documents.content -> member.fullkey),
      '$.words', group_concat (member.atom, ' '))
    FROM json_each (documents.content, '$.payment') AS member
    WHERE member.key IN ('id', 'status', 'status-at', 'currency', 'amount', 'amount-currency', 'signed-amount',
      'signed-amount-currency', 'direction', 'created-at', 'date', 'updated-at', 'user-id', 'originator-id',
      'origin', 'request-id', 'payment-reference', 'psp-reference', 'transaction-id', 'failure-code',
      'rejection-reason', 'timeline')
    OR (new.keeps_own_side AND member.key = 'own-iban'))
  WHERE collection = 'payments' AND key = new.id;
  DELETE FROM documents WHERE collection = 'recent' AND key = 'payments/' || new.id;
END;
-- The payments of closed users stay erased, even when they are read from the service again.
CREATE TABLE erased_payments (id TEXT PRIMARY KEY, keeps_own_side INTEGER NOT NULL) WITHOUT ROWID;
CREATE TRIGGER erase_listed_payment AFTER INSERT ON erased_payments BEGIN
  INSERT INTO payment_eraser VALUES (new.id, new.keeps_own_side);
END;
CREATE TRIGGER keep_payment_erased AFTER INSERT ON documents WHEN new.collection IN ('payments', 'recent') BEGIN
  INSERT INTO payment_eraser SELECT * FROM erased_payments
    WHERE id = replace (new.key, 'payments/', '');
END;
-- Before erase_closed_user, which deletes the list of IBANs.
CREATE TRIGGER erase_payments_of_closed_user BEFORE UPDATE OF outcome ON journal
  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN
  REPLACE INTO erased_payments
    SELECT payment.key, min (iban.value IS NOT payment.content ->> '$.payment.own-iban'
      AND payment.key NOT IN (SELECT id FROM erased_payments WHERE NOT keeps_own_side))
    FROM documents AS list, json_each (list.content) AS iban, documents AS payment
    WHERE list.collection = 'closing-ibans' AND list.key = new.target AND payment.collection = 'payments'
    AND iban.value IN (payment.content ->> '$.payment.own-iban', payment.content ->> '$.payment.debtor-iban',
      payment.content ->> '$.payment.creditor-iban') GROUP BY payment.key;
  DELETE FROM documents WHERE collection IN ('drafts', 'user-filters') AND EXISTS (
    SELECT 1 FROM documents AS list, json_each (list.content) AS iban
    WHERE list.collection = 'closing-ibans' AND list.key = new.target
    AND instr (upper (replace (documents.content, ' ', '')), iban.value));
END;
