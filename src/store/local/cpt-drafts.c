#include "store/local/cpt-drafts.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/local/cpt-documents-erasure.h"

/* Returns: (transfer none) (nullable): @data when its customer was erased. */
static gpointer
put (CptTxn *txn, gpointer data, GError **error)
{
  const CptDocument *draft = data;
  gboolean is_erased = draft->content != NULL && cpt_documents_is_subject_erased (txn, draft->subject, error);

  if (*error == NULL)
    cpt_documents_put (txn, CPT_COLLECTION_DRAFTS, draft->key, draft->subject,
                       is_erased ? NULL : draft->content, error);
  return is_erased ? data : NULL;
}

static const CptDbJob put_job = { CPT_DB_WRITE, put, (GDestroyNotify) cpt_document_free };

void
cpt_drafts_put_async (CptDb *db, const char *key, const char *subject, JsonNode *input,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  CptDocument *draft = cpt_document_new (key, subject, input);

  if (callback != NULL)
    cpt_db_run_async (db, &put_job, draft, NULL, callback, user_data);
  else
    cpt_db_run_unattended (db, &put_job, draft);
}

gboolean
cpt_drafts_put_finish (GAsyncResult *result, GError **error)
{
  GError *failure = NULL;

  if (cpt_db_finish_job (&put_job, result, &failure) != NULL)
    return cpt_fail (
        error, CPT_ERROR_INVALID,
        _ ("This customer was closed and erased, so what you type here is not kept as a draft."));
  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}

void
cpt_drafts_get_async (CptDb *db, const char *key, GCancellable *cancellable, GAsyncReadyCallback callback,
                      gpointer user_data)
{
  cpt_documents_get_async (db, CPT_COLLECTION_DRAFTS, key, cancellable, callback, user_data);
}

JsonNode *
cpt_drafts_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_documents_get_finish (result, error);
}
