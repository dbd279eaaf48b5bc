-- An account_key stands for a bank account in one currency: see cpt-item-ref.h. Amounts are decimals, and days are ISO.

-- What a person decided. Undoing deletes it, and the journal keeps both.
CREATE TABLE reconciliation_decisions (
  id TEXT PRIMARY KEY,
  kind TEXT NOT NULL CHECK (kind IN ('matched', 'explained', 'set-aside', 'taken-apart')),
  category TEXT, -- of the explanation, or of a match's adjustment
  reason TEXT,
  agent TEXT, -- null for one of an earlier release
  decided_at TEXT NOT NULL,
  CHECK (kind <> 'explained' OR category IS NOT NULL)
);

-- An item serves one decision. An earlier release kept only a payment's id, so the last four may be null.
CREATE TABLE decided_items (
  name TEXT PRIMARY KEY,
  decision TEXT NOT NULL REFERENCES reconciliation_decisions ON DELETE CASCADE,
  source TEXT NOT NULL CHECK (source IN ('movement', 'books', 'payment', 'funding')),
  item TEXT NOT NULL,
  account_key TEXT,
  day TEXT,
  amount TEXT,
  currency TEXT
);
CREATE INDEX decided_items_by_decision ON decided_items (decision);

CREATE TABLE item_notes (
  name TEXT PRIMARY KEY,
  source TEXT NOT NULL CHECK (source IN ('movement', 'books', 'payment', 'funding')),
  item TEXT NOT NULL,
  account_key TEXT NOT NULL,
  day TEXT NOT NULL,
  amount TEXT NOT NULL,
  currency TEXT NOT NULL,
  version INTEGER NOT NULL,
  body TEXT NOT NULL,
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL
);
