-- The files named shared-* run on SQLite and on PostgreSQL alike. Times are UTC text; see db/cpt-sql.h.

-- Each entry as it now stands. Its past is in journal_events.
CREATE TABLE journal (
  id INTEGER PRIMARY KEY,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  agent TEXT NOT NULL,
  approved_by TEXT CHECK (approved_by <> agent),
  process TEXT, -- that sent it: see leases
  service TEXT NOT NULL,
  action TEXT NOT NULL,
  target TEXT,
  customer TEXT,
  amount BIGINT,
  currency TEXT,
  outcome TEXT NOT NULL CHECK (outcome IN ('sending', 'done', 'refused', 'not-sent', 'waiting', 'unknown')),
  reason TEXT,
  service_code TEXT,
  correlation_id TEXT UNIQUE,
  reference TEXT,
  settled_by TEXT CHECK (settled_by IN ('read-back', 'callback', 'agent')),
  settling_agent TEXT,
  settling_reason TEXT,
  folded_reasons TEXT, -- for the filter
  evidence TEXT,
  salt TEXT, -- hashed with the evidence and the changed values, and replaced when they are erased
  erased INTEGER CHECK (erased = 1),
  set_aside INTEGER CHECK (set_aside = 1), -- it is of a server that the profile no longer uses
  CHECK ((amount IS NULL) = (currency IS NULL))
);
CREATE INDEX journal_by_outcome ON journal (outcome);
CREATE INDEX journal_by_target ON journal (target);
CREATE INDEX journal_by_customer ON journal (lower (customer));
CREATE INDEX journal_unnamed ON journal (service, target) WHERE customer IS NULL;
CREATE INDEX journal_by_time ON journal (created_at, id);

CREATE TABLE journal_changes (
  entry INTEGER NOT NULL REFERENCES journal,
  ordinal INTEGER NOT NULL,
  field TEXT NOT NULL,
  old_value TEXT,
  new_value TEXT,
  PRIMARY KEY (entry, ordinal)
);

-- Every claim ever made, to notice a repeat.
CREATE TABLE journal_claims (
  claim TEXT NOT NULL,
  entry INTEGER NOT NULL REFERENCES journal,
  PRIMARY KEY (claim, entry)
);

-- The claims of done entries that a restore removed. They still refuse a repeat.
CREATE TABLE carried_claims (
  claim TEXT PRIMARY KEY,
  service TEXT NOT NULL,
  created_at TEXT NOT NULL
);

-- The claims of entries that are being sent or unknown. The key is what keeps a change from leaving twice.
CREATE TABLE open_claims (
  claim TEXT PRIMARY KEY,
  entry INTEGER NOT NULL REFERENCES journal
);
CREATE INDEX open_claims_by_entry ON open_claims (entry);

-- A process renews its lease while it sends.
CREATE TABLE leases (
  process TEXT PRIMARY KEY,
  computer TEXT NOT NULL,
  expires_at TEXT NOT NULL
);

-- The hash chain. Rows are only ever added: a state of an entry, or a look at a customer's data.
CREATE TABLE journal_events (
  id INTEGER PRIMARY KEY,
  created_at TEXT NOT NULL,
  agent TEXT NOT NULL,
  kind TEXT NOT NULL,
  entry INTEGER REFERENCES journal,
  customer TEXT,
  content TEXT,
  digest TEXT NOT NULL,
  CHECK ((kind = 'entry') = (entry IS NOT NULL))
);
CREATE INDEX journal_events_by_entry ON journal_events (entry, id);
CREATE INDEX journal_events_by_customer ON journal_events (lower (customer), id) WHERE entry IS NULL;

-- The end of the chain. Writers lock this row, and so take turns.
CREATE TABLE journal_head (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  last_entry INTEGER NOT NULL,
  last_event INTEGER NOT NULL,
  digest TEXT NOT NULL
);
INSERT INTO journal_head VALUES (1, 0, 0, '0000000000000000000000000000000000000000000000000000000000000000');
