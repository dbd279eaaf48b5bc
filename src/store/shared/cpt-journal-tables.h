/* The journal within a job's transaction, so that other work stands or falls with its entry. All of it
 * blocks. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/cpt-intent.h"

G_BEGIN_DECLS

#define CPT_OUTCOMES_UNSETTLED                                                                               \
  (1u << CPT_OUTCOME_SENDING | 1u << CPT_OUTCOME_UNKNOWN | 1u << CPT_OUTCOME_WAITING)

/* Each member is (nullable) or 0 for any. */
typedef struct
{
  const char *id;
  const char *service;
  const char *target;
  const char *customer; /* a user's id, in any case */
  /* With a customer, also the entries that name none and whose "SERVICE/TARGET/" starts with one of these.
   * Each ends with "/". */
  const char *const *customer_targets;
  gboolean lacks_customer;
  const char
      *text; /* part of a target, customer, reference, correlation id, agent or reason; or an entry's id */
  guint outcomes; /* a mask of 1 << CptOutcome */
  CptDate from;   /* days in the desk's zone, inclusive */
  CptDate to;
} CptJournalFilter;

/* It writes nothing: an entry whose process died is read as unknown.
 * @type: CptJournalEntry or a subclass.
 * @cursor: (inout) (nullable): NULL at first, then where to go on; NULL again after the last.
 * Returns: (transfer full) (nullable): at most @limit of @type, latest first. */
GListModel *cpt_journal_read (CptTxn *txn, GType type, const CptJournalFilter *filter, guint limit,
                              char **cursor, GError **error);

/* Returns: how many entries are being sent, unknown or waiting; -1 with @error. */
gint64 cpt_journal_count_unsettled (CptTxn *txn, GError **error);

/* Whether any entry of @service may have reached it. Returns: TRUE also when @error is set. */
gboolean cpt_journal_has_reached (CptTxn *txn, const char *service, GError **error);

/* Records as done something that needs no request. After the commit, give the entry to
 * cpt_journal_announce(). Returns: (transfer full) (nullable) */
CptJournalEntry *cpt_journal_record (CptTxn *txn, const char *service, const CptIntent *intent,
                                     GError **error);

/* The same for what may wait for a second person. CPT_ERROR_HELD commits the transaction, so call it before
 * any write. @grant: the request that was granted, or 0. */
CptJournalEntry *cpt_journal_record_granted (CptTxn *txn, const char *service, const CptIntent *intent,
                                             gint64 grant, GError **error);

/* The same for something that may be told twice: the same @correlation_id gives the same entry. */
CptJournalEntry *cpt_journal_record_once (CptTxn *txn, const char *service, const CptIntent *intent,
                                          const char *correlation_id, GError **error);

/* Gives @customer to the entries of @service that name none, and whose target is @target or starts with it
 * and a slash. */
gboolean cpt_journal_name_customer (CptTxn *txn, const char *service, const char *target,
                                    const char *customer, GError **error);

/* The same for the entry @id alone. */
gboolean cpt_journal_name_entry (CptTxn *txn, const char *id, const char *customer, GError **error);

/* Erases the changed values of @customer's entries, and the evidence of those that have the customer as
 * target. The names of the fields stay. */
gboolean cpt_journal_erase_customer (CptTxn *txn, const char *customer, GError **error);

/* Hides for good the entries of @services, or with @invert those of all others, frees their claims and erases
 * their changed values. They stay in the chain. */
gboolean cpt_journal_set_aside (CptTxn *txn, const char *const *services, gboolean invert, GError **error);

G_END_DECLS
