-- Each check that gave a figure. A row never changes. Amounts are decimals, in euros.
CREATE TABLE safeguarding_checks (
  id TEXT PRIMARY KEY,
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL,
  began_at TEXT NOT NULL, -- the reading of the customers
  ended_at TEXT NOT NULL,
  n_customers INTEGER NOT NULL,
  n_owed INTEGER NOT NULL,
  owed TEXT NOT NULL,
  owed_booked TEXT,
  held TEXT NOT NULL,
  accounts TEXT NOT NULL -- JSON: each balance of "held", with its day
);
CREATE INDEX safeguarding_checks_by_time ON safeguarding_checks (created_at, id);
