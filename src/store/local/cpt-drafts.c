#include "store/local/cpt-drafts.h"

#include "store/local/cpt-documents.h"

void
cpt_drafts_put_async (CptDb *db, const char *key, const char *subject, JsonNode *input,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_documents_put_async (db, CPT_COLLECTION_DRAFTS, key, subject, input, callback, user_data);
}

gboolean
cpt_drafts_put_finish (GAsyncResult *result, GError **error)
{
  return cpt_documents_put_finish (result, error);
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
