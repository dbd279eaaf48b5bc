-- The tables that were imported as an account's books. One that is taken out keeps its row, so that no id comes twice.
CREATE TABLE book_files (
  id INTEGER PRIMARY KEY,
  digest TEXT NOT NULL, -- of its account, its opening balance and its entries
  name TEXT NOT NULL,
  account_key TEXT NOT NULL,
  account TEXT NOT NULL,
  currency TEXT NOT NULL,
  opening TEXT, -- the balance before first_day
  first_day TEXT NOT NULL,
  last_day TEXT NOT NULL,
  n_entries INTEGER NOT NULL,
  agent TEXT NOT NULL,
  imported_at TEXT NOT NULL,
  removed_at TEXT
);
CREATE UNIQUE INDEX book_files_kept ON book_files (digest) WHERE removed_at IS NULL;

-- Each file keeps all its entries, packed as cpt-book.h says. Where files overlap, an entry's id makes it one.
-- The parts of a large file come before its row.
CREATE TABLE book_parts (
  digest TEXT NOT NULL,
  ordinal INTEGER NOT NULL,
  n_entries INTEGER NOT NULL,
  stored_at TEXT NOT NULL,
  entries TEXT NOT NULL,
  PRIMARY KEY (digest, ordinal)
);
