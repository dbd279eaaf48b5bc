-- What agents record about customers, and what erasing one takes. A user's id is compared in any case.

CREATE TABLE notes (
  id TEXT PRIMARY KEY,
  user_id TEXT CHECK (user_id <> ''), -- NULL on a record that is no customer's
  ordinal INTEGER NOT NULL, -- among the user's notes
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL,
  body TEXT NOT NULL,
  words TEXT, -- folded
  location TEXT, -- of the payment, account or other record that it is on
  about TEXT, -- which one that is, in figures
  CHECK (coalesce (user_id, location) IS NOT NULL)
);
CREATE INDEX notes_by_user ON notes (lower (user_id), ordinal);
CREATE INDEX notes_by_location ON notes (location) WHERE location IS NOT NULL;
CREATE INDEX notes_by_age ON notes (created_at);

-- A user has one cardholder, and a cardholder one user. The service reads a holder's id as a number.
CREATE TABLE cardholder_links (
  user_id TEXT PRIMARY KEY CHECK (user_id <> ''),
  holder_id TEXT NOT NULL CHECK (holder_id <> ''),
  context_id TEXT,
  agent TEXT NOT NULL,
  created_at TEXT NOT NULL,
  version INTEGER NOT NULL
);
CREATE UNIQUE INDEX cardholder_links_by_user ON cardholder_links (lower (user_id));
CREATE UNIQUE INDEX cardholder_links_by_holder ON cardholder_links (ltrim (holder_id, '0'));

-- The callbacks of the users service. One that was dismissed keeps only its id, so that it is not news again.
CREATE TABLE user_events (
  id TEXT PRIMARY KEY,
  ordinal BIGINT NOT NULL,
  user_id TEXT,
  content TEXT,
  CHECK (content IS NOT NULL OR user_id IS NULL)
);
CREATE INDEX user_events_in_order ON user_events (ordinal);

-- The name that the users service announced for each month's archive of statements.
CREATE TABLE user_archives (
  first_day INTEGER PRIMARY KEY, -- as a CptDate
  filename TEXT NOT NULL
);

-- What identifies a customer whose closure is on its way, since the service no longer tells once it is done.
CREATE TABLE pending_closures (
  user_id TEXT NOT NULL CHECK (user_id = lower (user_id)),
  kind TEXT NOT NULL CHECK (kind IN ('iban', 'contact')),
  detail TEXT NOT NULL CHECK (detail <> ''),
  created_at TEXT NOT NULL,
  PRIMARY KEY (user_id, kind, detail)
);

CREATE TABLE erased_customers (
  user_id TEXT PRIMARY KEY CHECK (user_id = lower (user_id)),
  erased_at TEXT NOT NULL
);
