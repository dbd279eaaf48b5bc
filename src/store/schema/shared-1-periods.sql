-- An account is closed up to and including last_day. One that is reopened keeps its row.
CREATE TABLE periods (
  id INTEGER PRIMARY KEY,
  account_key TEXT NOT NULL,
  first_day TEXT NOT NULL, -- of the account's statements, as they were then
  last_day TEXT NOT NULL,
  days_before INTEGER NOT NULL, -- the settings that its matches were made with
  days_after INTEGER NOT NULL,
  reopened_at TEXT
);
CREATE UNIQUE INDEX periods_closed ON periods (account_key, last_day) WHERE reopened_at IS NULL;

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
