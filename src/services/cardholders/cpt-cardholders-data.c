#include "services/cardholders/cpt-cardholders-data.h"

#include <string.h>

#include "core/cpt-text.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/cpt-note-table.h"

/* The forms of a holder's records are keyed by their type's name. */
static const CptDocumentKeys local_keys[] = {
  { CPT_COLLECTION_RECENT, "cardholders/*" },
  { CPT_COLLECTION_PEOPLE, "cardholders/*" },
  { CPT_COLLECTION_DRAFTS, "funding/*" },
  { CPT_COLLECTION_DRAFTS, "Cpt*/*" },
  { 0 },
};

gboolean
cpt_cardholders_name_customer (CptTxn *txn, const CptLinkRow *link, GError **error)
{
  const char *number = cpt_text_skip_zeros (link->holder_id);

  return cpt_journal_name_customer (txn, "cardholders", link->holder_id, link->user_id, error) &&
         (number == link->holder_id ||
          cpt_journal_name_customer (txn, "cardholders", number, link->user_id, error));
}

/* The link may have been made while the change was on its way. */
static gboolean
entry_ended (CptTxn *txn, CptJournalEntry *entry, GError **error)
{
  const char *target = cpt_record_get_text (entry, "target");

  if (target == NULL || cpt_record_has (entry, "customer"))
    return TRUE;

  g_autofree char *holder_id = g_strndup (target, strcspn (target, "/"));
  g_autoptr (CptLinkRow) link = cpt_link_table_find_by_holder (txn, holder_id, error);
  return link != NULL ? cpt_journal_name_customer (txn, "cardholders", holder_id, link->user_id, error)
                      : *error == NULL;
}

static gboolean
erase_customer (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations, GError **error)
{
  g_autoptr (CptLinkRow) link = cpt_link_table_find_by_user (txn, customer->user_id, error);

  if (link == NULL)
    return *error == NULL;

  /* What was kept about the holder may be older than the link. */
  g_autofree char *location = g_strconcat ("cardholders/", cpt_text_skip_zeros (link->holder_id), NULL);
  g_strv_builder_add (locations, location);
  return cpt_cardholders_name_customer (txn, link, error) && cpt_note_table_erase_at (txn, location, error) &&
         cpt_link_table_delete (txn, link, error);
}

const CptServiceData cpt_cardholders_data = {
  .tables = CPT_TABLE_CARDHOLDER_LINKS | CPT_TABLE_FUNDING_DECISIONS,
  .local_keys = local_keys,
  .entry_ended = entry_ended,
  .erase_customer = erase_customer,
};
