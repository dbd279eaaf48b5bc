/* Every change that this desk, or its team, made or tried.
 *
 * Signal "changed" (CptJournalEntry): this process began, ended or settled an entry; or a colleague did, once
 * the team is watched. "changed::elsewhere" is for the latter alone. */

#pragma once

#include "record/cpt-paged-list.h"
#include "store/shared/cpt-journal-tables.h"

G_BEGIN_DECLS

/* How an entry ends. Each text is (nullable); NULL keeps what the entry has. */
typedef struct
{
  CptOutcome outcome;
  const char *target; /* the id that a creation was given */
  const char *customer;
  const char *reference;
  const char *service_code;
  CptSettler settled_by;
  const char *reason;       /* of an agent who settles by hand */
  CptMoney amount;          /* replaces the intent's, when it has a currency */
  gboolean was_turned_away; /* before the service looked at it, so that a grant still holds */
} CptEnding;

/* Runs on the database's thread, in the transaction that gives @entry an outcome, and can fail it. */
typedef gboolean (*CptEndingHook) (CptTxn *txn, CptJournalEntry *entry, gconstpointer data, GError **error);

#define CPT_TYPE_JOURNAL (cpt_journal_get_type ())
G_DECLARE_FINAL_TYPE (CptJournal, cpt_journal, CPT, JOURNAL, GObject)

/* @hook: (nullable). @hook_data: static. */
CptJournal *cpt_journal_new (CptDb *db, CptEndingHook hook, gconstpointer hook_data);

/* The entries that @self lists, returns and announces are of @type, a subclass of CptJournalEntry. */
void cpt_journal_set_entry_type (CptJournal *self, GType type);

/* Returns: (transfer none) */
CptDb *cpt_journal_get_db (CptJournal *self);

/* Fails as cpt_journal_begin_async() would on @intent's claims, and records nothing. */
void cpt_journal_check_async (CptJournal *self, CptIntent *intent, GAsyncReadyCallback callback,
                              gpointer user_data);
gboolean cpt_journal_check_finish (GAsyncResult *result, GError **error);

/* The four calls below cannot be cancelled. Each finish returns (transfer full) (nullable) the entry as it
 * now stands. */

/* Commits @intent as sending, in the transaction that takes its claims (CPT_ERROR_RIVAL). The same
 * @correlation_id (nullable) gives the same entry. */
void cpt_journal_begin_async (CptJournal *self, const char *service, CptIntent *intent,
                              const char *correlation_id, GAsyncReadyCallback callback, gpointer user_data);
CptJournalEntry *cpt_journal_begin_finish (CptJournal *self, GAsyncResult *result, GError **error);

/* Ends an entry that this process began. After a failure, it is written as soon as it can be. */
void cpt_journal_end_async (CptJournal *self, const char *id, const CptEnding *ending,
                            GAsyncReadyCallback callback, gpointer user_data);
CptJournalEntry *cpt_journal_end_finish (CptJournal *self, GAsyncResult *result, GError **error);

/* Settles an entry that is unknown or waiting. One that is being sent is CPT_ERROR_RIVAL. One that is settled
 * is CPT_ERROR_INVALID, except to a read-back, which gets it as it stands. */
void cpt_journal_settle_async (CptJournal *self, const char *id, const CptEnding *ending,
                               GAsyncReadyCallback callback, gpointer user_data);
CptJournalEntry *cpt_journal_settle_finish (CptJournal *self, GAsyncResult *result, GError **error);

/* cpt_journal_record(), in a transaction of its own. */
void cpt_journal_record_async (CptJournal *self, const char *service, CptIntent *intent,
                               GAsyncReadyCallback callback, gpointer user_data);
CptJournalEntry *cpt_journal_record_finish (CptJournal *self, GAsyncResult *result, GError **error);

/* In a team, beginning and settling by hand fail with CPT_ERROR_HELD when they wait for a second person. From
 * now on, @action on @target goes under the grant @approval or not at all; 0 ends that. Settling is
 * "journal-settle". */
void cpt_journal_use_grant (CptJournal *self, const char *action, const char *target, gint64 approval);

/* Logs @entry and emits "changed", for one that a job made with cpt_journal_record(). */
void cpt_journal_announce (CptJournal *self, CptJournalEntry *entry);

/* @filter: (nullable). Returns: (transfer full): the entries, latest first; not started. */
CptPagedList *cpt_journal_list (CptJournal *self, const CptJournalFilter *filter);

G_END_DECLS
