-- Makes room for the typed tables. What version 4 held is copied into them by the steps that follow.
DROP TRIGGER erase_closed_user;
DROP TRIGGER erase_payments_of_closed_user;
DROP TRIGGER erase_mentions_of_closed_user;
DROP INDEX journal_by_outcome;
DROP INDEX journal_by_target;
ALTER TABLE journal RENAME TO old_journal;
ALTER TABLE journal_claims RENAME TO old_journal_claims;

DROP TRIGGER keep_payment_erased;
DROP TRIGGER erase_listed_payment;
DROP TRIGGER erase_payment;
DROP VIEW payment_eraser;
ALTER TABLE erased_payments RENAME TO old_erased_payments;

-- What the steps that follow cannot read is kept here as it was, until its subject is erased or it expires.
CREATE TABLE unreadable_documents (
  collection TEXT NOT NULL, key TEXT NOT NULL, subject TEXT, content TEXT NOT NULL, updated_at TEXT NOT NULL,
  PRIMARY KEY (collection, key));
INSERT INTO unreadable_documents
  SELECT collection, key, subject, content, updated_at FROM documents WHERE NOT json_valid (content);
DELETE FROM documents WHERE NOT json_valid (content);
