#include "db/cpt-store.h"

static const char *const migrations[] = {
  "CREATE TABLE journal ("
  "  id INTEGER PRIMARY KEY AUTOINCREMENT,"
  "  created_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')),"
  "  updated_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')),"
  "  agent TEXT NOT NULL, process TEXT, service TEXT NOT NULL, action TEXT NOT NULL, target TEXT,"
  "  amount INTEGER, currency TEXT, outcome TEXT NOT NULL, reason TEXT, service_code TEXT,"
  "  correlation_id TEXT, reference TEXT, settled_by TEXT, evidence TEXT);"
  "CREATE INDEX journal_by_outcome ON journal (outcome);"
  "CREATE INDEX journal_by_target ON journal (target);"
  "CREATE TABLE journal_claims ("
  "  claim TEXT NOT NULL, entry INTEGER NOT NULL REFERENCES journal, PRIMARY KEY (claim, entry)) WITHOUT ROWID;"
  "CREATE TABLE documents ("
  "  collection TEXT NOT NULL, key TEXT NOT NULL, subject TEXT, content TEXT NOT NULL,"
  "  updated_at TEXT NOT NULL DEFAULT (strftime ('%Y-%m-%dT%H:%M:%fZ')), PRIMARY KEY (collection, key));"
  "CREATE INDEX documents_by_subject ON documents (subject);",

  /* A closed user is erased in the transaction that learns of the closure, whoever learns of it. */
  "CREATE TRIGGER erase_closed_user AFTER UPDATE OF outcome ON journal"
  "  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN"
  "  DELETE FROM documents WHERE subject = new.target COLLATE NOCASE"
  "    OR (collection = 'drafts' AND subject IS NULL AND instr (content, json_quote (new.target)));"
  "  UPDATE journal SET evidence = NULL WHERE service = 'users' AND target = new.target;"
  "END;",

  /* Inserting into payment_eraser strips a followed payment down to its ids, amount, dates and status. Its
   * document stays, so the journal has nothing to bring back. When only the other party is erased, the side
   * that the desk follows keeps its IBAN. */
  "CREATE VIEW payment_eraser (id, keeps_own_side) AS SELECT NULL, NULL WHERE FALSE;"
  "CREATE TRIGGER erase_payment INSTEAD OF INSERT ON payment_eraser BEGIN"
  "  UPDATE documents SET content = ("
  "    SELECT json_set (documents.content, '$.erased', NOT new.keeps_own_side,"
  "      '$.payment', json_group_object (member.key, documents.content -> member.fullkey),"
  "      '$.words', group_concat (member.atom, ' '))"
  "    FROM json_each (documents.content, '$.payment') AS member"
  "    WHERE member.key IN ('id', 'status', 'status-at', 'currency', 'amount', 'amount-currency', 'signed-amount',"
  "      'signed-amount-currency', 'direction', 'created-at', 'date', 'updated-at', 'user-id', 'originator-id',"
  "      'origin', 'request-id', 'payment-reference', 'psp-reference', 'transaction-id', 'failure-code',"
  "      'rejection-reason', 'timeline')"
  "    OR (new.keeps_own_side AND member.key = 'own-iban'))"
  "  WHERE collection = 'payments' AND key = new.id;"
  "  DELETE FROM documents WHERE collection = 'recent' AND key = 'payments/' || new.id;"
  "END;"
  /* The payments of closed users stay erased, even when they are read from the service again. */
  "CREATE TABLE erased_payments (id TEXT PRIMARY KEY, keeps_own_side INTEGER NOT NULL) WITHOUT ROWID;"
  "CREATE TRIGGER erase_listed_payment AFTER INSERT ON erased_payments BEGIN"
  "  INSERT INTO payment_eraser VALUES (new.id, new.keeps_own_side);"
  "END;"
  "CREATE TRIGGER keep_payment_erased AFTER INSERT ON documents WHEN new.collection IN ('payments', 'recent') BEGIN"
  "  INSERT INTO payment_eraser SELECT * FROM erased_payments"
  "    WHERE id = replace (new.key, 'payments/', '');"
  "END;"
  /* Before erase_closed_user, which deletes the list of IBANs. */
  "CREATE TRIGGER erase_payments_of_closed_user BEFORE UPDATE OF outcome ON journal"
  "  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN"
  "  REPLACE INTO erased_payments"
  "    SELECT payment.key, min (iban.value IS NOT payment.content ->> '$.payment.own-iban'"
  "      AND payment.key NOT IN (SELECT id FROM erased_payments WHERE NOT keeps_own_side))"
  "    FROM documents AS list, json_each (list.content) AS iban, documents AS payment"
  "    WHERE list.collection = 'closing-ibans' AND list.key = new.target AND payment.collection = 'payments'"
  "    AND iban.value IN (payment.content ->> '$.payment.own-iban', payment.content ->> '$.payment.debtor-iban',"
  "      payment.content ->> '$.payment.creditor-iban') GROUP BY payment.key;"
  "  DELETE FROM documents WHERE collection IN ('drafts', 'user-filters') AND EXISTS ("
  "    SELECT 1 FROM documents AS list, json_each (list.content) AS iban"
  "    WHERE list.collection = 'closing-ibans' AND list.key = new.target"
  "    AND instr (upper (replace (documents.content, ' ', '')), iban.value));"
  "END;",

  /* A payment may also name a closed user as its other party: by phone, e-mail or id. */
  "CREATE TRIGGER erase_mentions_of_closed_user BEFORE UPDATE OF outcome ON journal"
  "  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN"
  "  INSERT INTO erased_payments SELECT DISTINCT payment.key, TRUE"
  "    FROM documents AS list, documents AS payment, json_each (payment.content, '$.payment') AS member"
  "    WHERE list.collection = 'closing-contacts' AND list.key = new.target AND payment.collection = 'payments'"
  "    AND payment.key NOT IN (SELECT id FROM erased_payments)"
  "    AND member.key IN ('counterparty-name', 'counterparty-proxy', 'creditor-value', 'message')"
  "    AND (lower (replace (member.atom, ' ', '')) IN (SELECT value FROM json_each (list.content, '$.contacts'))"
  "      OR ' ' || lower (member.atom) || ' ' GLOB (list.content ->> 'mention'));"
  "  DELETE FROM documents WHERE collection IN ('drafts', 'user-filters') AND EXISTS ("
  "    SELECT 1 FROM documents AS list, json_each (list.content, '$.contacts') AS contact,"
  "      json_tree (documents.content) AS member"
  "    WHERE list.collection = 'closing-contacts' AND list.key = new.target"
  "    AND lower (replace (member.atom, ' ', '')) = contact.value);"
  "END;",

  /* Typed text used to be stored with its card numbers. */
  "UPDATE journal SET reason = mask_text (reason) WHERE reason != mask_text (reason);"
  "UPDATE documents SET content = mask_json (content) WHERE collection IN ('drafts', 'imports', 'notes', 'user-filters');"
  "UPDATE OR IGNORE documents SET key = mask_text (key), subject = mask_text (subject) WHERE collection = 'user-filters';"
  "UPDATE documents SET content = json_set (content, '$.subtitle', mask_text (content ->> 'subtitle'))"
  "  WHERE collection = 'recent' AND key GLOB 'payments/*' AND json_valid (content);"
  "UPDATE documents SET content = json_set (content, '$.payment.message', mask_text (content ->> '$.payment.message'),"
  "    '$.words', replace (content ->> 'words', content ->> '$.payment.message', mask_text (content ->> '$.payment.message')))"
  "  WHERE collection = 'payments' AND json_valid (content)"
  "  AND content ->> '$.payment.message' != mask_text (content ->> '$.payment.message');",
};

const CptSchema *
cpt_desk_schema (void)
{
  /* An intent must be on the disk before its request leaves, and erased details must not linger in
   * free pages or a write-ahead log. */
  static const CptSchema schema = { "PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON", migrations,
                                    G_N_ELEMENTS (migrations) };

  return &schema;
}
