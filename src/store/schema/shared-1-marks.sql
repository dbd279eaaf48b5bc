-- What agents did about the lines of Today. A line that nobody has touched has a row only to tell its age.

CREATE TABLE line_marks (
  key TEXT PRIMARY KEY, -- the card's name, a slash, and what tells the line from the card's others
  card TEXT NOT NULL,
  service TEXT, -- whose server the line came from
  stamp TEXT NOT NULL, -- drawn anew at each change: a version would come twice, since rows are deleted
  first_seen_at TEXT NOT NULL,
  seen_at TEXT NOT NULL, -- to within a month
  fact TEXT, -- a digest of what stood behind the line; null until someone touches it
  fact_day TEXT,
  user_id TEXT,
  owner TEXT,
  put_off_until TEXT,
  outcome TEXT CHECK (outcome IN ('dealt-with', 'customer-told', 'needless', 'case')),
  note TEXT, -- or the reference of its case
  done_by TEXT,
  done_at TEXT,
  CHECK ((outcome IS NULL) = (done_by IS NULL) AND (outcome IS NULL) = (done_at IS NULL)),
  CHECK (fact IS NOT NULL OR coalesce (owner, put_off_until, outcome) IS NULL),
  CHECK (card NOT IN ('unknown', 'to-decide', 'to-send') OR coalesce (put_off_until, outcome) IS NULL)
);
