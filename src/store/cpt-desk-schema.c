#include "store/cpt-store.h"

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
