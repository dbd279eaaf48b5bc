#include "services/users/cpt-user-filters.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "store/local/cpt-documents.h"

#define FILTERS "user-filters"

void
cpt_user_filters_put_async (CptDesk *desk, const char *name, CptUserQuery *query,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (JsonNode) saved = query != NULL ? cpt_record_save (query) : NULL;
  g_autofree char *clean = cpt_text_clean (name);
  g_autofree char *key = cpt_card_mask_text (clean);
  g_autofree char *subject = cpt_card_mask_text (cpt_json_get_string (saved, "text"));

  /* A search for an id goes when that user is closed. */
  cpt_documents_put_async (cpt_desk_get_db (desk), FILTERS, key, subject, saved, callback, user_data);
}

void
cpt_user_filters_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data)
{
  cpt_documents_list_async (cpt_desk_get_db (desk), FILTERS, NULL, cancellable, callback, user_data);
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) a, (gpointer) b, "name");
}

GListModel *
cpt_user_filters_list_finish (GAsyncResult *result, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_db_run_finish (result, error);
  GListStore *filters = rows != NULL ? g_list_store_new (CPT_TYPE_USER_QUERY) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      g_autoptr (CptUserQuery) query =
          cpt_record_restore (CPT_TYPE_USER_QUERY, cpt_json_get (row, "content"));

      cpt_record_set_text (query, "name", cpt_json_get_string (row, "key"));
      g_list_store_insert_sorted (filters, query, compare_names, NULL);
    }
  return G_LIST_MODEL (filters);
}
