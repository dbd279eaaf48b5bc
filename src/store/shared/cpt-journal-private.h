/* A "row" here is one of the table journal, with its rows of journal_changes as the member "changes". */

#pragma once

#include "db/cpt-sql.h"
#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

/* cpt-journal.c */

GType cpt_journal_get_entry_type (CptJournal *self);

/* cpt-journal-read.c */

/* Gives each of @rows its "changes". */
gboolean cpt_journal_rows_add_changes (CptTxn *txn, JsonNode *rows, GError **error);

/* Returns: (transfer full) (nullable): CPT_ERROR_NOT_FOUND when there is none. */
JsonNode *cpt_journal_row_load (CptTxn *txn, gint64 id, GError **error);

/* @row: (nullable). Returns: (transfer full) (nullable) */
CptJournalEntry *cpt_journal_row_to_entry (GType type, JsonNode *row);

/* Returns: 0 when @text (nullable) is no entry's id. */
gint64 cpt_journal_parse_id (const char *text);

/* cpt-journal-chain.c */

#define CPT_DIGEST_LENGTH 64

typedef struct
{
  gint64 last_entry;
  gint64 last_event;
  char digest[CPT_DIGEST_LENGTH + 1];
} CptChainHead;

/* Waits for the other writers. Returns: FALSE also when the head is missing. */
gboolean cpt_chain_lock (CptTxn *txn, CptChainHead *head, GError **error);
gboolean cpt_chain_save_head (CptTxn *txn, const CptChainHead *head, GError **error);

/* @entry: 0 for none. @customer, @content: (nullable) */
gboolean cpt_chain_append (CptTxn *txn, CptChainHead *head, const char *kind, gint64 entry,
                           const char *customer, const char *content, GError **error);

/* Appends the state that entry @id now has. Returns: (transfer full) (nullable): its row. */
JsonNode *cpt_chain_append_entry (CptTxn *txn, CptChainHead *head, gint64 id, GError **error);

/* Returns: (transfer full): of a row of journal_events that follows @previous. */
char *cpt_chain_digest_event (const char *previous, JsonNode *event);

/* Returns: (transfer full): what an event keeps of @row. */
char *cpt_chain_describe_row (JsonNode *row);

/* A migration's step: chains the entries of an earlier release. */
gboolean cpt_journal_start_chain (CptTxn *txn, GError **error);

/* cpt-journal-write.c. Each entry is (transfer full) (nullable). */

typedef struct
{
  const char *service;
  const CptIntent *intent;
  const char *process;        /* (nullable): NULL for what needs no request */
  const char *correlation_id; /* (nullable) */
} CptBeginning;

gboolean cpt_journal_check_claims (CptTxn *txn, const CptIntent *intent, GError **error);
CptJournalEntry *cpt_journal_write_beginning (CptTxn *txn, const CptBeginning *beginning, GError **error);

/* An @ending with no settler is its own process's. *@is_new: whether the entry changed. */
CptJournalEntry *cpt_journal_write_ending (CptTxn *txn, const char *id, const CptEnding *ending,
                                           gboolean *is_new, GError **error);

G_END_DECLS
