CREATE TABLE journal (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  created_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')),
  updated_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')),
  agent TEXT NOT NULL, process TEXT, service TEXT NOT NULL, action TEXT NOT NULL, target TEXT,
  amount INTEGER, currency TEXT, outcome TEXT NOT NULL, reason TEXT, service_code TEXT,
  correlation_id TEXT, reference TEXT, settled_by TEXT, evidence TEXT);
CREATE INDEX journal_by_outcome ON journal (outcome);
CREATE INDEX journal_by_target ON journal (target);
CREATE TABLE journal_claims (
  claim TEXT NOT NULL, entry INTEGER NOT NULL REFERENCES journal, PRIMARY KEY (claim, entry)) WITHOUT ROWID;
CREATE TABLE documents (
  collection TEXT NOT NULL, key TEXT NOT NULL, subject TEXT, content TEXT NOT NULL,
  updated_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')), PRIMARY KEY (collection, key));
CREATE INDEX documents_by_subject ON documents (subject);
