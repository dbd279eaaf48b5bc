#include "features/search/cpt-recent.h"

#include "db/cpt-sql.h"
#include "desk/results/cpt-result-source.h"
#include "record/cpt-record-json.h"
#include "store/local/cpt-documents.h"

#define COLLECTION "recent"

static gpointer
add_job (CptTxn *txn, gpointer lead, GError **error)
{
  g_autoptr (JsonNode) saved = cpt_record_save (lead);

  if (cpt_documents_put (txn, COLLECTION, cpt_record_get_text (lead, "location"),
                         cpt_record_get_text (lead, "subject"), saved, error))
    cpt_sql_run (txn, error,
                 "DELETE FROM documents WHERE rowid IN (SELECT rowid FROM documents WHERE collection = ?"
                 " ORDER BY updated_at DESC, rowid DESC LIMIT -1 OFFSET ?)",
                 "si", COLLECTION, (gint64) CPT_SEARCH_N_RESULTS);
  return NULL;
}

void
cpt_recent_add (CptDesk *desk, CptResult *lead)
{
  static const CptDbJob job = { CPT_DB_WRITE, add_job, g_object_unref };

  if (!cpt_record_get_boolean (lead, "is-record"))
    return;

  CptResult *kept = cpt_record_copy (lead);
  g_object_set (kept, "status", NULL, "figure", NULL, NULL);
  cpt_db_run_async (cpt_desk_get_db (desk), &job, kept, NULL, NULL, NULL);
}

static gpointer
list_job (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (JsonNode) documents = cpt_documents_list (txn, COLLECTION, NULL, error);
  GListStore *leads = documents != NULL ? g_list_store_new (CPT_TYPE_RESULT) : NULL;

  for (guint i = 0; i < cpt_json_get_length (documents); i++)
    {
      g_autoptr (CptResult) lead =
          cpt_record_restore (CPT_TYPE_RESULT, cpt_json_get (cpt_json_get_item (documents, i), "content"));

      g_list_store_append (leads, lead);
    }
  return leads;
}

void
cpt_recent_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, list_job, NULL, g_object_unref };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, NULL, cancellable, callback, user_data);
}
