#include "features/search/cpt-recent.h"

#include "desk/results/cpt-result-source.h"
#include "record/cpt-record-json.h"
#include "store/local/cpt-documents-erasure.h"
#include "store/shared/cpt-payment-table.h"

#define PAYMENTS "payments/"

/* A closure took it out, and a result that is still on the screen must not bring it back. */
static gboolean
is_erased (CptTxn *txn, const char *location, const char *subject, GError **error)
{
  return cpt_documents_is_subject_erased (txn, subject != NULL ? subject : location, error) ||
         (g_str_has_prefix (location, PAYMENTS) &&
          cpt_erased_payments_get (txn, location + sizeof PAYMENTS - 1, error) != CPT_PAYMENT_NOT_ERASED);
}

static gpointer
add (CptTxn *txn, gpointer result, GError **error)
{
  const char *location = cpt_record_get_text (result, "location");
  const char *subject = cpt_record_get_text (result, "subject");
  g_autoptr (JsonNode) saved = cpt_record_save (result);

  if (location != NULL && !is_erased (txn, location, subject, error) &&
      cpt_documents_put (txn, CPT_COLLECTION_RECENT, location, subject, saved, error))
    cpt_documents_trim (txn, CPT_COLLECTION_RECENT, CPT_SEARCH_N_RESULTS, error);
  return NULL;
}

void
cpt_recent_add (CptDesk *desk, CptResult *result)
{
  static const CptDbJob job = { CPT_DB_WRITE, add, g_object_unref };

  if (!cpt_record_get_boolean (result, "is-record"))
    return;

  CptResult *kept = cpt_record_copy (result);
  g_object_set (kept, "status", NULL, "figure", NULL, "fact", NULL, NULL);
  cpt_db_run_unattended (cpt_desk_get_db (desk), &job, kept);
}

static gpointer
list (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (GPtrArray) documents = cpt_documents_list (txn, CPT_COLLECTION_RECENT, error);
  GListStore *results = documents != NULL ? g_list_store_new (CPT_TYPE_RESULT) : NULL;

  for (guint i = 0; documents != NULL && i < documents->len; i++)
    {
      const CptDocument *document = documents->pdata[i];
      g_autoptr (CptResult) result = cpt_record_restore (CPT_TYPE_RESULT, document->content);

      g_list_store_append (results, result);
    }
  return results;
}

static const CptDbJob list_job = { CPT_DB_READ, list, NULL, g_object_unref };

void
cpt_recent_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_db (desk), &list_job, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_recent_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_job, result, error);
}
