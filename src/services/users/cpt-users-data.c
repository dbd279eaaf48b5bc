#include "services/users/cpt-users-data.h"

#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/cpt-note-table.h"
#include "store/shared/cpt-user-event-table.h"

/* The draft of a new user is only what the agent typed, so it belongs to no server. */
static const CptDocumentKeys local_keys[] = {
  { CPT_COLLECTION_RECENT, "users/*" },
  { CPT_COLLECTION_PEOPLE, "users/*" },
  { CPT_COLLECTION_DRAFTS, "user/*" },
  { CPT_COLLECTION_DRAFTS, "note/*" },
  { 0 },
};

static const char *
get_closed_customer (CptJournalEntry *entry)
{
  return cpt_record_is (entry, "action", "user-close") &&
                 cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE
             ? cpt_record_get_text (entry, "target")
             : NULL;
}

static gboolean
erase_customer (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations, GError **error)
{
  return cpt_journal_name_customer (txn, "users", customer->user_id, customer->user_id, error) &&
         cpt_note_table_erase_customer (txn, customer->user_id, error) &&
         cpt_user_event_table_erase_customer (txn, customer->user_id, error);
}

static gboolean
has_expired (CptTxn *txn, guint days, GError **error)
{
  return cpt_note_table_has_expired (txn, days, error) ||
         cpt_pending_closures_have_expired (txn, days, error);
}

static gboolean
expire (CptTxn *txn, guint days, GStrvBuilder *locations, GError **error)
{
  return cpt_note_table_expire (txn, days, error) && cpt_pending_closures_expire (txn, days, error);
}

const CptServiceData cpt_users_data = {
  .tables = CPT_TABLE_NOTES | CPT_TABLE_CARDHOLDER_LINKS | CPT_TABLE_USER_EVENTS | CPT_TABLE_CLOSURES |
            CPT_TABLE_CASES | CPT_TABLE_SAFEGUARDING | CPT_TABLE_USER_MARKS,
  .local_keys = local_keys,
  .get_closed_customer = get_closed_customer,
  .erase_customer = erase_customer,
  .has_expired = has_expired,
  .expire = expire,
};
