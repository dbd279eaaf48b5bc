-- Makes room for the typed tables. What version 4 held is copied into them by the steps that follow.
DROP TRIGGER erase_closed_user;
DROP TRIGGER erase_payments_of_closed_user;
DROP TRIGGER erase_mentions_of_closed_user;
DROP INDEX journal_by_outcome;
DROP INDEX journal_by_target;
ALTER TABLE journal RENAME TO old_journal;
ALTER TABLE journal_claims RENAME TO old_journal_claims;
