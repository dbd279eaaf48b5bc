/* What a service keeps on a desk, and what must happen to it. The desk names no service: it goes through
 * these. All of it blocks, in a job of the desk's database, and @error is never NULL. */

#pragma once

#include "net/cpt-profile.h"
#include "store/local/cpt-documents-erasure.h"
#include "store/shared/cpt-journal-entry.h"
#include "store/shared/cpt-shared-tables.h"

G_BEGIN_DECLS

/* A shorter id could be anything, and is not looked for in texts. */
#define CPT_SHORTEST_TELLING_ID 8

/* A customer who is being erased. */
typedef struct
{
  const char *user_id;
  const char *const *ibans;    /* compact */
  const char *const *contacts; /* in lower case, without spaces */
  gboolean is_unmentioned;     /* no payment has their id, IBANs or contacts */
  const char *holder_id;       /* (nullable): linked to them in the database that erased them first */
} CptErasedCustomer;

/* Each member is optional. The functions touch only the shared store: one that takes @locations adds to it
 * those of the records that it erased, such as "payments/ID", which then leave the recent records too. A
 * question is answered TRUE also when @error is set. */
typedef struct
{
  /* What came from its server or was sent to it, beside its journal entries. Two services may share a table.
   */
  CptSharedTables tables;
  const CptDocumentKeys *local_keys;
  /* Whether even a plain read leaves something on the desk. */
  gboolean keeps_replies;

  /* In the transaction that gives one of its entries an outcome. */
  gboolean (*entry_ended) (CptTxn *txn, CptJournalEntry *entry, GError **error);
  /* Returns: (nullable): the id of the customer whom that outcome of @entry erases. */
  const char *(*get_closed_customer) (CptJournalEntry *entry);

  /* It also names the customer on their journal entries, whose values are erased next. */
  gboolean (*erase_customer) (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations,
                              GError **error);
  /* Erases in @to what it recorded as erased in @from, beyond the customers themselves. */
  gboolean (*carry_erasures_over) (CptTxn *from, CptTxn *to, GStrvBuilder *locations, GError **error);
  /* As cpt_erasure_enforce() says. */
  gboolean (*enforce_erasure) (CptTxn *txn, const char *id, gboolean keeps_own_side, GStrvBuilder *locations,
                               GError **error);

  gboolean (*has_expired) (CptTxn *txn, guint days, GError **error);
  /* On a server it may leave some for the next call. */
  gboolean (*expire) (CptTxn *txn, guint days, GStrvBuilder *locations, GError **error);

  /* Replaces the look at its journal entries, tables and keys. */
  gboolean (*has_data) (CptTxn *txn, GError **error);
  /* Moves what it keeps outside the desk's database into @folder. */
  gboolean (*set_aside) (CptTxn *txn, const char *folder, GError **error);
  /* @service, which may be another, no longer has the address that it had. */
  gboolean (*address_changed) (CptTxn *txn, CptServiceId service, GError **error);
} CptServiceData;

/* @services: the class of a profile. Returns: (transfer none) */
const CptServiceData *cpt_service_get_data (const CptProfileClass *services, CptServiceId service);

/* The journal's CptEndingHook. @data: the class of a profile. */
gboolean cpt_service_data_entry_ended (CptTxn *txn, CptJournalEntry *entry, gconstpointer data,
                                       GError **error);

/* Data that cannot be read counts as being there. @txn may be the team's. */
gboolean cpt_service_data_exists (CptTxn *txn, CptProfile *profile, CptServiceId service);

/* Both take a mask of 1 << CptServiceId. Journal entries are set aside, since none is ever deleted. */
gboolean cpt_service_data_delete (CptTxn *txn, CptProfile *profile, guint services, GError **error);
gboolean cpt_service_data_keep_only (CptTxn *txn, CptProfile *profile, guint services, GError **error);

G_END_DECLS
