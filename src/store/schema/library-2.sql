-- No id is ever used twice, so one that a window still holds cannot name something else.
CREATE TABLE counters (name TEXT PRIMARY KEY, last INTEGER NOT NULL) WITHOUT ROWID;

-- What the files say ---------------------------------------------------------------------------------------------

ALTER TABLE files ADD COLUMN fingerprint TEXT;
ALTER TABLE files ADD COLUMN hints TEXT;
ALTER TABLE files ADD COLUMN imported_at TEXT;
CREATE INDEX files_by_fingerprint ON files (fingerprint);

-- bare_number: set when the file gives neither IBAN nor bank. frame: the same for copies of one statement.
CREATE TABLE statements (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,
  format INTEGER NOT NULL, proof INTEGER NOT NULL, opening_date INTEGER NOT NULL, closing_date INTEGER NOT NULL,
  first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, opens_within_day INTEGER NOT NULL,
  closes_within_day INTEGER NOT NULL, opening INTEGER NOT NULL, opening_decimals INTEGER NOT NULL,
  closing INTEGER NOT NULL, closing_decimals INTEGER NOT NULL, credits INTEGER NOT NULL,
  credits_decimals INTEGER NOT NULL, debits INTEGER NOT NULL, debits_decimals INTEGER NOT NULL,
  n_movements INTEGER NOT NULL, frame INTEGER NOT NULL, check_word TEXT NOT NULL, closing_currency TEXT NOT NULL,
  number TEXT NOT NULL, bare_number TEXT, holder TEXT,
  -- These three are worked out. disputed_day is 0 unless the statement is set aside.
  disputed_day INTEGER NOT NULL DEFAULT 0, place INTEGER NOT NULL DEFAULT 0, n_unconfirmed INTEGER NOT NULL DEFAULT 0);
CREATE INDEX statements_by_frame ON statements (account, frame, place, disputed_day);
CREATE INDEX statements_by_file ON statements (file);
CREATE INDEX statements_with_bare_number ON statements (bare_number, account) WHERE bare_number IS NOT NULL;
CREATE INDEX statements_set_aside ON statements (account) WHERE disputed_day <> 0;

-- A statement's lines of one day, whose ids follow each other. Balances are CptUnits.
CREATE TABLE slices (
  statement INTEGER NOT NULL REFERENCES statements, day INTEGER NOT NULL, first_id INTEGER NOT NULL,
  n_lines INTEGER NOT NULL, opening INTEGER NOT NULL, closing INTEGER NOT NULL, amounts INTEGER NOT NULL,
  wordings INTEGER NOT NULL, has_jump INTEGER NOT NULL, first_booked INTEGER NOT NULL, last_booked INTEGER NOT NULL,
  PRIMARY KEY (statement, day)) WITHOUT ROWID;
CREATE TABLE slice_prints (first_id INTEGER PRIMARY KEY, prints BLOB NOT NULL);

-- The lines of slices and of merged days, packed, and their search index.
CREATE TABLE lines (first_id INTEGER PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE blocks (first_id INTEGER PRIMARY KEY, entries BLOB NOT NULL);
CREATE TABLE block_texts (first_id INTEGER PRIMARY KEY, text BLOB NOT NULL);

-- What the service says ------------------------------------------------------------------------------------------

CREATE TABLE downloads (
  id TEXT PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,
  closing_date INTEGER NOT NULL, n_announced INTEGER NOT NULL, n_read INTEGER NOT NULL,
  number TEXT, name TEXT, holder TEXT, bank TEXT);
CREATE INDEX downloads_by_day ON downloads (account, closing_date);
CREATE INDEX downloads_by_file ON downloads (file);

-- A deletion stays as long as one of the files that it came with. Version 1 did not keep which.
CREATE TABLE reported_deletions (
  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, transaction_id TEXT,
  booking_date INTEGER NOT NULL, value_date INTEGER NOT NULL, deleted_at TEXT, label TEXT,
  amount INTEGER NOT NULL, decimals INTEGER NOT NULL, file INTEGER REFERENCES files,
  UNIQUE (account, transaction_id, file));
CREATE VIEW deletions AS SELECT * FROM reported_deletions d WHERE NOT EXISTS (
  SELECT 1 FROM reported_deletions e WHERE e.account = d.account AND e.transaction_id = d.transaction_id AND e.id < d.id);

-- What agents say ------------------------------------------------------------------------------------------------

CREATE TABLE preferences (
  id INTEGER PRIMARY KEY, winner INTEGER NOT NULL REFERENCES statements, loser INTEGER NOT NULL REFERENCES statements,
  UNIQUE (winner, loser));
CREATE INDEX preferences_by_loser ON preferences (loser);
CREATE TABLE nicknames (
  identity TEXT NOT NULL, currency TEXT NOT NULL, nickname TEXT NOT NULL, PRIMARY KEY (identity, currency)) WITHOUT ROWID;

-- Changes that the journal, which is another file, has yet to record.
CREATE TABLE events (token TEXT PRIMARY KEY, kind INTEGER NOT NULL, subject TEXT NOT NULL, account INTEGER);

-- What follows from all that -------------------------------------------------------------------------------------

-- identity: the same for every IBAN that one French account number has.
CREATE TABLE accounts (
  id INTEGER PRIMARY KEY, identity TEXT NOT NULL, currency TEXT NOT NULL, number TEXT NOT NULL,
  name TEXT, holder TEXT, bank TEXT, UNIQUE (identity, currency));

-- The movements that are held: the lines of one slice, or lines merged from several. recipe: a hash of which.
CREATE TABLE days (
  account INTEGER NOT NULL REFERENCES accounts, day INTEGER NOT NULL, recipe INTEGER NOT NULL,
  is_merged INTEGER NOT NULL, first_id INTEGER NOT NULL, n_lines INTEGER NOT NULL, first_booked INTEGER NOT NULL,
  last_booked INTEGER NOT NULL, PRIMARY KEY (account, day)) WITHOUT ROWID;
CREATE TABLE gaps (
  account INTEGER NOT NULL REFERENCES accounts, earlier INTEGER NOT NULL REFERENCES statements,
  later INTEGER NOT NULL REFERENCES statements);
CREATE INDEX gaps_by_account ON gaps (account);
CREATE TABLE marks (
  movement INTEGER NOT NULL, deletion INTEGER NOT NULL REFERENCES reported_deletions, certain INTEGER NOT NULL,
  account INTEGER NOT NULL REFERENCES accounts, PRIMARY KEY (movement, deletion)) WITHOUT ROWID;
CREATE INDEX marks_by_deletion ON marks (deletion);

-- What the upgrade from version 1 changed in an account, until an agent has seen it. Balances are decimals.
CREATE TABLE corrections (
  account INTEGER PRIMARY KEY REFERENCES accounts, n_accounts INTEGER NOT NULL, n_before INTEGER NOT NULL,
  n_after INTEGER NOT NULL, balance_before TEXT, balance_after TEXT);

-- In a team ------------------------------------------------------------------------------------------------------

-- The server's last change that was replayed here. Without this row, the library holds what the team may lack.
CREATE TABLE team_position (id INTEGER PRIMARY KEY CHECK (id = 1), change INTEGER NOT NULL, token TEXT, release TEXT NOT NULL);
-- n_added: its movements that no earlier file had. failure: why this desk cannot read it.
CREATE TABLE team_files (
  file INTEGER PRIMARY KEY REFERENCES files, agent TEXT, origin TEXT, n_added INTEGER NOT NULL DEFAULT 0, failure TEXT);
-- The corrections of accounts that are on their way back from the server. Meanwhile an event has -former_account.
CREATE TABLE waiting_corrections (
  identity TEXT NOT NULL, currency TEXT NOT NULL, n_accounts INTEGER NOT NULL, n_before INTEGER NOT NULL,
  n_after INTEGER NOT NULL, balance_before TEXT, balance_after TEXT, former_account INTEGER NOT NULL,
  PRIMARY KEY (identity, currency)) WITHOUT ROWID;
