-- The statements of version 1 are read again from their files. Its tables stand aside meanwhile.
DROP TABLE marks;
DROP TABLE blocks;
DROP TABLE block_texts;
DROP INDEX statements_by_day;
DROP INDEX movements_by_amount;
DROP INDEX downloads_by_day;
ALTER TABLE accounts RENAME TO former_accounts;
ALTER TABLE statements RENAME TO former_statements;
ALTER TABLE movements RENAME TO former_movements;
ALTER TABLE downloads RENAME TO former_downloads;
ALTER TABLE deletions RENAME TO former_deletions;
CREATE INDEX former_statements_by_file ON former_statements (file);

-- The confirmations of desk.db version 4 hold these ids, and that file may be upgraded later than this one.
CREATE TABLE former_ids (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL, booking_date INTEGER NOT NULL, amount INTEGER NOT NULL,
  decimals INTEGER NOT NULL, wording INTEGER NOT NULL);
