-- The payments that are followed. "content" is the record; the other columns find and order it.
CREATE TABLE followed_payments (
  id TEXT PRIMARY KEY,
  version INTEGER NOT NULL,
  updated_at TEXT NOT NULL, -- retention counts from here
  made_at BIGINT NOT NULL, -- microseconds since 1970
  status TEXT,
  is_open INTEGER NOT NULL CHECK (is_open IN (0, 1)),
  is_erased INTEGER NOT NULL CHECK (is_erased IN (0, 1)),
  direction TEXT,
  user_id TEXT, -- the customer's number in the payments service
  own_iban TEXT,
  debtor_iban TEXT,
  creditor_iban TEXT,
  counterparty_proxy TEXT, -- these two in lower case, without spaces
  creditor_value TEXT,
  words TEXT NOT NULL, -- folded
  content TEXT NOT NULL,
  customer_sought INTEGER NOT NULL CHECK (customer_sought IN (0, 1)),
  customer_id TEXT,
  customer_name TEXT,
  customer_words TEXT,
  CHECK (is_erased = 0 OR coalesce (own_iban, customer_id, customer_name) IS NULL)
);
CREATE INDEX followed_payments_in_order ON followed_payments (made_at, id);
CREATE INDEX followed_payments_open ON followed_payments (made_at, id) WHERE is_open = 1;
CREATE INDEX followed_payments_by_status ON followed_payments (status, made_at, id);
CREATE INDEX followed_payments_by_user ON followed_payments (user_id, made_at, id);
CREATE INDEX followed_payments_by_own_iban ON followed_payments (own_iban);
CREATE INDEX followed_payments_by_debtor ON followed_payments (debtor_iban);
CREATE INDEX followed_payments_by_creditor ON followed_payments (creditor_iban);
CREATE INDEX followed_payments_by_proxy ON followed_payments (counterparty_proxy);
CREATE INDEX followed_payments_by_creditor_value ON followed_payments (creditor_value);
CREATE INDEX followed_payments_unnamed ON followed_payments (own_iban, updated_at)
  WHERE customer_sought = 0 AND customer_id IS NULL;
CREATE INDEX followed_payments_by_age ON followed_payments (updated_at) WHERE is_open = 0 AND is_erased = 0;

-- The payments of closed users stay erased, even when they are read from the service again. When only the other
-- party was closed, the side that the desk follows keeps its IBAN and its customer.
CREATE TABLE erased_payments (
  id TEXT PRIMARY KEY,
  keeps_own_side INTEGER NOT NULL CHECK (keeps_own_side IN (0, 1))
);
