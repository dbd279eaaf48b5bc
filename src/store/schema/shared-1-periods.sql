-- An account is closed up to and including last_day. One that is reopened keeps its row and its statement.
CREATE TABLE periods (
  id INTEGER PRIMARY KEY,
  account_key TEXT NOT NULL,
  account TEXT NOT NULL,
  currency TEXT NOT NULL,
  first_day TEXT NOT NULL, -- of the account's statements, as they were then
  from_day TEXT NOT NULL, -- the day after the period before it, or else first_day
  last_day TEXT NOT NULL,
  days_before INTEGER NOT NULL, -- the settings that its matches were made with
  days_after INTEGER NOT NULL,
  seal TEXT NOT NULL, -- of the movements from first_day to last_day, and of the bank's balance
  institution TEXT,
  account_name TEXT,
  bank_balance TEXT NOT NULL,
  books_balance TEXT NOT NULL,
  n_carried INTEGER NOT NULL,
  balances TEXT NOT NULL, -- both, day by day
  entry INTEGER UNIQUE, -- in the journal
  prepared_by TEXT NOT NULL,
  prepared_at TEXT NOT NULL,
  reviewed_by TEXT,
  closed_at TEXT NOT NULL,
  reopening_entry INTEGER UNIQUE,
  reopened_by TEXT,
  reopened_at TEXT,
  reopening_reason TEXT
);
CREATE UNIQUE INDEX periods_closed ON periods (account_key, last_day) WHERE reopened_at IS NULL;

-- The lines of its statement, some thousands to a row. Those that were cleared by last_day serve only earlier days.
CREATE TABLE period_lines (
  period INTEGER NOT NULL REFERENCES periods,
  is_cleared INTEGER NOT NULL CHECK (is_cleared IN (0, 1)),
  place INTEGER NOT NULL,
  lines TEXT NOT NULL,
  PRIMARY KEY (period, is_cleared, place)
);

-- What was in no counted match when the period was closed. Only these can meet the items of a later day.
CREATE TABLE carried_items (
  period INTEGER NOT NULL REFERENCES periods,
  source TEXT NOT NULL CHECK (source IN ('movement', 'books', 'payment', 'funding')),
  item TEXT NOT NULL,
  day TEXT NOT NULL,
  amount TEXT NOT NULL,
  currency TEXT NOT NULL,
  PRIMARY KEY (period, source, item)
);
