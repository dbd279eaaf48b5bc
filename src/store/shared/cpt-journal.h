/* Every change that this desk made or tried, shared by the window and the command line.
 *
 * Signal "changed" (CptJournalEntry): this process began, ended or settled an entry. */

#pragma once

#include "db/cpt-store.h"
#include "record/cpt-paged-list.h"
#include "store/shared/cpt-intent.h"

G_BEGIN_DECLS

/* How an entry ends. Each text is (nullable); NULL keeps the entry's target, reference or service code. */
typedef struct
{
  CptOutcome outcome;
  const char *target; /* the id that a creation was given */
  const char *reference;
  const char *service_code;
  const char *settled_by; /* "read-back" or "agent" */
  CptMoney amount;        /* replaces the intent's, when it has a currency */
} CptEnding;

/* Each member is (nullable) or 0 for any. */
typedef struct
{
  const char *id;
  const char *service;
  const char *target;
  const char *text; /* part of a target, reference, correlation id, agent or reason; or an entry's id */
  guint outcomes;   /* a mask of 1 << CptOutcome */
  CptDate from;     /* days in the desk's zone, inclusive */
  CptDate to;
} CptJournalFilter;

#define CPT_TYPE_JOURNAL (cpt_journal_get_type ())
G_DECLARE_FINAL_TYPE (CptJournal, cpt_journal, CPT, JOURNAL, GObject)

CptJournal *cpt_journal_new (CptStore *store);

/* Fails as cpt_journal_begin_async() would on @intent's claims, and records nothing. */
void cpt_journal_check_async (CptJournal *self, CptIntent *intent, GAsyncReadyCallback callback,
                              gpointer user_data);
gboolean cpt_journal_check_finish (GAsyncResult *result, GError **error);

/* The four calls below cannot be cancelled, and end with cpt_journal_finish(). */

/* Commits @intent as sending, in the transaction that looks for a rival (CPT_ERROR_RIVAL). */
void cpt_journal_begin_async (CptJournal *self, const char *service, CptIntent *intent,
                              const char *correlation_id, GAsyncReadyCallback callback, gpointer user_data);

/* Ends an entry that this process began. After a failure, it is written as soon as it can be. */
void cpt_journal_end_async (CptJournal *self, const char *id, const CptEnding *ending,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Settles an entry that is unknown or waiting. One that is being sent is CPT_ERROR_RIVAL. One that is settled
 * is CPT_ERROR_INVALID, except to a read-back, which gets it as it stands. */
void cpt_journal_settle_async (CptJournal *self, const char *id, const CptEnding *ending,
                               GAsyncReadyCallback callback, gpointer user_data);

/* Records as done something that needed no request. */
void cpt_journal_note_async (CptJournal *self, const char *service, CptIntent *intent,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the entry as it now stands. */
CptJournalEntry *cpt_journal_finish (CptJournal *self, GAsyncResult *result, GError **error);

/* @filter: (nullable). Returns: (transfer full): the entries, latest first; not started. */
CptPagedList *cpt_journal_list (CptJournal *self, const CptJournalFilter *filter);

/* Whether a change begun by this process has yet to end. */
gboolean cpt_journal_is_sending (CptJournal *self);

G_END_DECLS
