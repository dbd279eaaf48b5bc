#include "desk/cpt-service-data.h"

#include "desk/cpt-erasure.h"

gboolean
cpt_service_data_entry_ended (CptTxn *txn, CptJournalEntry *entry, gconstpointer services, GError **error)
{
  CptServiceId service = cpt_service_find (cpt_record_get_text (entry, "service"));

  if (service == CPT_N_SERVICES)
    return TRUE;

  const CptServiceData *data = cpt_service_get_data (services, service);
  const char *closed = data->get_closed_customer != NULL ? data->get_closed_customer (entry) : NULL;
  return (data->entry_ended == NULL || data->entry_ended (txn, entry, error)) &&
         (closed == NULL || cpt_erasure_erase_customer (txn, services, closed, error));
}

gboolean
cpt_service_data_exists (CptTxn *txn, CptProfile *profile, CptServiceId service)
{
  const CptServiceData *data = cpt_service_get_data (cpt_profile_get_services (profile), service);
  g_autoptr (GError) error = NULL;

  if (data->has_data != NULL)
    return data->has_data (txn, &error);
  return cpt_journal_has_reached (txn, cpt_service_get_name (service), &error) ||
         cpt_shared_tables_have_rows (txn, data->tables, &error) ||
         (data->local_keys != NULL && cpt_documents_have_keys (txn, data->local_keys, &error));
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
      const CptServiceData *data = cpt_service_get_data (cpt_profile_get_services (profile), service);

      if (!(services & (1u << service)))
        continue;
      g_ptr_array_add (names, (gpointer) cpt_service_get_name (service));
      tables |= data->tables;
      for (const CptDocumentKeys *key = data->local_keys; key != NULL && key->pattern != NULL; key++)
        g_array_append_val (keys, *key);
    }
  return cpt_journal_set_aside (txn, (const char *const *) names->pdata, invert, error) &&
         cpt_shared_tables_empty (txn, invert ? ~tables : tables, error) &&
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
