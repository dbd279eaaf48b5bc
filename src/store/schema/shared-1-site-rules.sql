-- How the site reconciles. An account without a row has the defaults.
CREATE TABLE account_settings (
  account_key TEXT PRIMARY KEY,
  version INTEGER NOT NULL,
  account TEXT NOT NULL,
  currency TEXT NOT NULL,
  days_before INTEGER NOT NULL CHECK (days_before BETWEEN 0 AND 90),
  days_after INTEGER NOT NULL CHECK (days_after BETWEEN 0 AND 90),
  start_day TEXT, -- earlier movements are in the books' opening balance
  takes_payments INTEGER NOT NULL CHECK (takes_payments IN (0, 1)),
  takes_fundings INTEGER NOT NULL CHECK (takes_fundings IN (0, 1)),
  is_safeguarding INTEGER NOT NULL CHECK (is_safeguarding IN (0, 1)),
  ledger_account TEXT
);
CREATE UNIQUE INDEX account_settings_fundings ON account_settings (currency) WHERE takes_fundings = 1;

-- The site's own, and the account numbers that it gave to those that exist from the start.
CREATE TABLE categories (
  name TEXT PRIMARY KEY,
  version INTEGER NOT NULL,
  title TEXT,
  ledger_account TEXT,
  income_account TEXT -- for money in, when that has another
);

-- The first that fits a movement applies. One with a max_difference adjusts a near match, and explains nothing.
-- One that is removed keeps its row, so that no id comes twice.
CREATE TABLE site_rules (
  id INTEGER PRIMARY KEY,
  version INTEGER NOT NULL,
  place INTEGER NOT NULL,
  name TEXT NOT NULL,
  account TEXT,
  currency TEXT NOT NULL,
  family TEXT,
  words TEXT,
  counterparty TEXT,
  direction TEXT CHECK (direction IN ('in', 'out')),
  min_amount TEXT,
  max_amount TEXT,
  max_difference TEXT,
  category TEXT NOT NULL,
  token TEXT NOT NULL UNIQUE, -- stays the same when its desk joins a team, which its id does not
  removed_at TEXT
);
