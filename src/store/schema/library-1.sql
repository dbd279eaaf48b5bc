CREATE TABLE accounts (
  id INTEGER PRIMARY KEY, number TEXT NOT NULL, currency TEXT NOT NULL, name TEXT, holder TEXT, bank TEXT,
  UNIQUE (number, currency));
CREATE TABLE files (id INTEGER PRIMARY KEY, name TEXT NOT NULL, companion_of INTEGER REFERENCES files);
CREATE INDEX files_by_companion ON files (companion_of);
CREATE TABLE file_chunks (id INTEGER PRIMARY KEY, file INTEGER NOT NULL REFERENCES files, data BLOB NOT NULL);
CREATE INDEX file_chunks_by_file ON file_chunks (file);
CREATE TABLE statements (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,
  format INTEGER NOT NULL, opening_date INTEGER NOT NULL, closing_date INTEGER NOT NULL,
  opening INTEGER NOT NULL, opening_decimals INTEGER NOT NULL, closing INTEGER NOT NULL,
  closing_decimals INTEGER NOT NULL, credits INTEGER NOT NULL,
  credits_decimals INTEGER NOT NULL, debits INTEGER NOT NULL, debits_decimals INTEGER NOT NULL,
  n_movements INTEGER NOT NULL, balanced INTEGER NOT NULL, closing_currency TEXT NOT NULL, members BLOB);
CREATE INDEX statements_by_day ON statements (account, closing_date, opening_date);
CREATE TABLE movements (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL, statement INTEGER NOT NULL, format INTEGER NOT NULL,
  booking_date INTEGER NOT NULL, value_date INTEGER NOT NULL, amount INTEGER NOT NULL,
  decimals INTEGER NOT NULL, unavailable INTEGER NOT NULL, exempt INTEGER NOT NULL, code TEXT, bank_code TEXT,
  reject_code TEXT, label TEXT, entry_number TEXT, reference TEXT, counterparty TEXT, remittance TEXT,
  details TEXT);
CREATE INDEX movements_by_amount ON movements (booking_date, amount);
CREATE TABLE types (id INTEGER PRIMARY KEY, word TEXT NOT NULL UNIQUE);
CREATE TABLE blocks (
  first_id INTEGER PRIMARY KEY, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, entries BLOB NOT NULL);
CREATE INDEX blocks_by_id ON blocks (first_id, first_day, last_day);
CREATE TABLE block_texts (first_id INTEGER PRIMARY KEY, text BLOB NOT NULL);
CREATE TABLE downloads (
  id TEXT PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,
  closing_date INTEGER NOT NULL, n_announced INTEGER NOT NULL, n_read INTEGER NOT NULL);
CREATE INDEX downloads_by_day ON downloads (account, closing_date);
CREATE TABLE deletions (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, transaction_id TEXT,
  booking_date INTEGER NOT NULL, value_date INTEGER NOT NULL, deleted_at TEXT, label TEXT,
  amount INTEGER NOT NULL, decimals INTEGER NOT NULL, UNIQUE (account, transaction_id));
CREATE TABLE marks (
  movement INTEGER NOT NULL REFERENCES movements, deletion INTEGER NOT NULL REFERENCES deletions,
  certain INTEGER NOT NULL, PRIMARY KEY (movement, deletion)) WITHOUT ROWID;
CREATE INDEX marks_by_deletion ON marks (deletion);
