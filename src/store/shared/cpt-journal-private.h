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

/* @correlation_id: (nullable). Returns: (transfer full): its entry's id, or "0", which is no entry's. */
char *cpt_journal_find_id (CptTxn *txn, const char *correlation_id, GError **error);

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
  const char *computer;       /* with a process: from cpt_lease_dup_computer() */
  gint64 grant;               /* 0 for none */
  GType entry_type;           /* that the caller would rather have; 0 for none */
} CptBeginning;

typedef struct
{
  const char *id;
  const CptEnding *ending; /* with no settler, it is that of the process that sent it */
  const char *process;     /* (nullable) */
  gint64 grant;            /* 0 for none */
  GType entry_type;        /* as above */
} CptConclusion;

gboolean cpt_journal_check_claims (CptTxn *txn, const CptIntent *intent, GError **error);
CptJournalEntry *cpt_journal_write_beginning (CptTxn *txn, const CptBeginning *beginning, GError **error);

/* *@is_new: whether the entry changed. */
CptJournalEntry *cpt_journal_write_ending (CptTxn *txn, const CptConclusion *conclusion, gboolean *is_new,
                                           GError **error);

/* These three word a refusal, and return FALSE. @rival: its id, outcome and process. @earlier: (nullable): an
 * id. */
gboolean cpt_journal_fail_rival (CptTxn *txn, JsonNode *rival, GError **error);
gboolean cpt_journal_fail_repeat (const CptClaim *claim, const char *earlier, GError **error);
/* It sets no error for a read-back of an entry that is settled. */
gboolean cpt_journal_fail_to_settle (const CptConclusion *conclusion, gboolean is_sending, GError **error);

/* cpt-journal.c: cpt_journal_write_ending(), then the hook of @self if the entry changed. */
CptJournalEntry *cpt_journal_conclude (CptJournal *self, CptTxn *txn, const CptConclusion *conclusion,
                                       GError **error);

/* cpt-journal-late.c. Without an id, @conclusion is of the entry that has @correlation_id (nullable).
 * Returns: (transfer full) */
JsonNode *cpt_late_ending_new (const CptConclusion *conclusion, const char *correlation_id);

/* cpt-journal-server.c: beginning and ending, on a server. */

CptJournalEntry *cpt_journal_begin_on_server (CptTxn *txn, const CptBeginning *beginning, GError **error);
CptJournalEntry *cpt_journal_end_on_server (CptTxn *txn, const CptConclusion *conclusion, gboolean *is_new,
                                            GError **error);

G_END_DECLS
