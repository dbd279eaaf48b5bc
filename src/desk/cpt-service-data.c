#include "desk/cpt-service-data.h"

#include "desk/cpt-erasure.h"
#include "desk/cpt-service-descriptor.h"
#include "store/shared/cpt-closure-tables.h"

const CptServiceData *
cpt_service_get_data (const CptProfileClass *services, CptServiceId service)
{
  static const CptServiceData nothing = { 0 };
  const CptServiceDescriptor *descriptor = (const CptServiceDescriptor *) services->services[service];

  return descriptor->data != NULL ? descriptor->data : &nothing;
}

static gboolean
conclude (CptTxn *txn, const CptProfileClass *services, CptServiceId service, CptJournalEntry *entry,
          GError **error)
{
  const CptServiceData *data = cpt_service_get_data (services, service);
  const char *closed = data->get_closed_customer != NULL ? data->get_closed_customer (entry) : NULL;

  return (data->entry_ended == NULL || data->entry_ended (txn, entry, error)) &&
         (closed == NULL || cpt_erasure_erase_customer (txn, services, closed, error));
}

gboolean
cpt_service_data_entry_ended (CptTxn *txn, CptJournalEntry *entry, gconstpointer data, GError **error)
{
  const CptProfileClass *services = data;
  const char *customer = cpt_record_get_text (entry, "customer");

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if (cpt_record_is (entry, "service", services->services[service]->name) &&
        !conclude (txn, services, service, entry, error))
      return FALSE;

  /* An account can still be edited once its owner is closed. An unknown entry needs its evidence. */
  if (customer != NULL && cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_UNKNOWN &&
      cpt_journal_entry_may_be_of_erased (entry) && cpt_erased_customers_have (txn, customer, error) &&
      *error == NULL)
    cpt_journal_erase_customer (txn, customer, error);
  return *error == NULL;
}

gboolean
cpt_service_data_exists (CptTxn *txn, CptProfile *profile, CptServiceId service)
{
  const CptServiceData *data = cpt_service_get_data (CPT_PROFILE_GET_CLASS (profile), service);
  g_autoptr (GError) error = NULL;

  if (data->has_data != NULL)
    return cpt_txn_is_on_server (txn) || data->has_data (txn, &error);
  return cpt_journal_has_reached (txn, cpt_profile_get_service (profile, service)->name, &error) ||
         cpt_shared_tables_have_rows (txn, data->tables, &error) ||
         (data->local_keys != NULL && !cpt_txn_is_on_server (txn) &&
          cpt_documents_have_keys (txn, data->local_keys, &error));
}

/* @invert: whether to delete all but the data of @services. */
static gboolean
delete_data (CptTxn *txn, CptProfile *profile, guint services, gboolean invert, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (CPT_N_SERVICES, NULL, TRUE);
  g_autoptr (GArray) keys = g_array_sized_new (TRUE, TRUE, sizeof (CptDocumentKeys), CPT_N_SERVICES);
  CptSharedTables tables = 0;

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (CPT_PROFILE_GET_CLASS (profile), service);

      if (!(services & (1u << service)))
        continue;
      g_ptr_array_add (names, (gpointer) cpt_profile_get_service (profile, service)->name);
      tables |= data->tables;
      for (const CptDocumentKeys *key = data->local_keys; key != NULL && key->pattern != NULL; key++)
        g_array_append_val (keys, *key);
    }
  return cpt_journal_set_aside (txn, (const char *const *) names->pdata, invert, error) &&
         (invert ? cpt_shared_tables_keep_only : cpt_shared_tables_empty) (txn, tables, error) &&
         cpt_documents_delete_keys (txn, (const void *) keys->data, invert, error);
}

gboolean
cpt_service_data_delete (CptTxn *txn, CptProfile *profile, guint services, GError **error)
{
  return delete_data (txn, profile, services, FALSE, error);
}

gboolean
cpt_service_data_keep_only (CptTxn *txn, CptProfile *profile, guint services, GError **error)
{
  return delete_data (txn, profile, services, TRUE, error);
}
