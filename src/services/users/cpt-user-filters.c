#include "services/users/cpt-user-filters.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "store/local/cpt-documents.h"

void
cpt_user_filters_put_async (CptDesk *desk, const char *name, CptUserQuery *query,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (JsonNode) saved = query != NULL ? cpt_record_save (query) : NULL;
  g_autofree char *clean = cpt_text_clean (name);
  g_autofree char *key = cpt_card_mask_text (clean);
  g_autofree char *subject = cpt_card_mask_text (cpt_json_get_string (saved, "text"));

  /* A search for an id goes when that user is closed. */
  cpt_documents_put_async (cpt_desk_get_db (desk), CPT_COLLECTION_USER_FILTERS, key, subject, saved, callback,
                           user_data);
}

gboolean
cpt_user_filters_put_finish (GAsyncResult *result, GError **error)
{
  return cpt_documents_put_finish (result, error);
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) a, (gpointer) b, "name");
}

static gpointer
list (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (GPtrArray) documents = cpt_documents_list (txn, CPT_COLLECTION_USER_FILTERS, error);

  if (documents == NULL)
    return NULL;

  GListStore *filters = g_list_store_new (CPT_TYPE_USER_QUERY);
  for (guint i = 0; i < documents->len; i++)
    {
      const CptDocument *document = documents->pdata[i];
      g_autoptr (CptUserQuery) query = cpt_record_restore (CPT_TYPE_USER_QUERY, document->content);

      cpt_record_set_text (query, "name", document->key);
      g_list_store_insert_sorted (filters, query, compare_names, NULL);
    }
  return filters;
}

static const CptDbJob list_job = { CPT_DB_READ, list, NULL, g_object_unref };

void
cpt_user_filters_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_db (desk), &list_job, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_user_filters_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_job, result, error);
}
