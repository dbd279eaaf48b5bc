-- Cases are the institution's records: erasing a customer leaves them, and only their own time of retention ends them.
-- Days are ISO text.

CREATE TABLE cases (
  uid TEXT PRIMARY KEY, -- desks that worked alone may have drawn the same reference
  id TEXT NOT NULL UNIQUE, -- the reference
  version INTEGER NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('payment-complaint', 'complaint', 'unauthorised-payment', 'data-access', 'fraud',
                                     'death', 'follow-up')),
  state TEXT NOT NULL CHECK (state IN ('open', 'waiting', 'closed')),
  title TEXT NOT NULL,
  description TEXT,
  user_id TEXT CHECK (user_id <> ''),
  customer_name TEXT,
  owner TEXT,
  country TEXT NOT NULL CHECK (country IN ('fr', 'es')),
  received TEXT NOT NULL,
  due TEXT,
  extended INTEGER NOT NULL CHECK (extended IN (0, 1)),
  acknowledge_by TEXT, -- until a letter has done so
  next_day TEXT NOT NULL, -- the earlier of those two, or 9999-12-31
  put_off_until TEXT,
  checked TEXT, -- the steps of its checklist that are done, with spaces between
  outcome TEXT,
  closing_reason TEXT,
  closed_on TEXT,
  closed_at TEXT, -- retention counts from here
  words TEXT NOT NULL, -- folded
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL,
  CHECK ((state = 'closed') = (outcome IS NOT NULL)),
  CHECK ((state = 'closed') = (closed_on IS NOT NULL)),
  CHECK ((state = 'closed') = (closed_at IS NOT NULL))
);
CREATE INDEX cases_in_order ON cases (received, id);
CREATE INDEX cases_open ON cases (next_day, id) WHERE state <> 'closed';
CREATE INDEX cases_by_user ON cases (lower (user_id), received, id);
CREATE INDEX cases_by_age ON cases (closed_at) WHERE closed_at IS NOT NULL;

-- A case's history, with its notes. Rows are only ever added.
CREATE TABLE case_events (
  id TEXT PRIMARY KEY,
  case_uid TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  ordinal INTEGER NOT NULL,
  action TEXT NOT NULL,
  value TEXT,
  body TEXT,
  words TEXT, -- of a note, folded
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL
);
CREATE INDEX case_events_by_case ON case_events (case_uid, ordinal);
CREATE INDEX case_notes_in_order ON case_events (created_at) WHERE words IS NOT NULL;

CREATE TABLE case_links (
  case_uid TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  location TEXT NOT NULL, -- of the record, in the window
  kind TEXT NOT NULL CHECK (kind IN ('payment', 'movement', 'account', 'card', 'other')),
  label TEXT NOT NULL,
  PRIMARY KEY (case_uid, location)
);
CREATE INDEX case_links_by_location ON case_links (location);

CREATE TABLE case_files (
  id TEXT PRIMARY KEY,
  case_uid TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  kind TEXT NOT NULL CHECK (kind IN ('attachment', 'letter')),
  name TEXT NOT NULL,
  size INTEGER NOT NULL CHECK (size BETWEEN 1 AND 26214400),
  digest TEXT NOT NULL, -- SHA-256
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL
);
CREATE INDEX case_files_by_case ON case_files (case_uid);

CREATE TABLE case_file_parts (
  file TEXT NOT NULL REFERENCES case_files ON DELETE CASCADE,
  ordinal INTEGER NOT NULL CHECK (ordinal BETWEEN 0 AND 33),
  content TEXT NOT NULL CHECK (length (content) <= 1048576), -- in base 64
  PRIMARY KEY (file, ordinal)
);
