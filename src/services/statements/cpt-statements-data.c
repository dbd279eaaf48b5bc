#include "services/statements/cpt-statements-data.h"

#include "store/library/cpt-library-sources.h"
#include "store/shared/reconciliation/cpt-item-note-table.h"

static const CptDocumentKeys local_keys[] = { { CPT_COLLECTION_RECENT, "statements/*" }, { 0 } };

/* Decisions and recent records only follow from the library, which may hold nothing but the agent's own
 * files. */
static gboolean
has_data (CptTxn *txn, GError **error)
{
  g_autoptr (CptLibrary) library = cpt_library_open_beside (txn);

  return library != NULL && cpt_library_may_have_downloads (library);
}

static gboolean
set_aside (CptTxn *txn, const char *folder, GError **error)
{
  g_autoptr (CptLibrary) library = cpt_library_open_beside (txn);

  return library == NULL || cpt_library_move_into (library, folder, error);
}

/* Their statements stay, but not what agents wrote about them. */
static gboolean
erase_customer (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations, GError **error)
{
  return cpt_item_note_table_erase_customer (txn, customer->user_id, customer->ibans, error);
}

static gboolean
expire (CptTxn *txn, guint days, GStrvBuilder *locations, GError **error)
{
  return cpt_item_note_table_expire (txn, days, error);
}

const CptServiceData cpt_statements_data = {
  .tables = CPT_TABLE_MOVEMENT_DECISIONS | CPT_TABLE_STATEMENT_MARKS,
  .local_keys = local_keys,
  .keeps_replies = TRUE,
  .erase_customer = erase_customer,
  .has_expired = cpt_item_note_table_has_expired,
  .expire = expire,
  .has_data = has_data,
  .set_aside = set_aside,
};
