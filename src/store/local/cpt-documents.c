#include "store/local/cpt-documents-private.h"

#include "core/cpt-card-mask.h"

/* The names are stored. */
static const struct
{
  const char *name;
  CptCollectionFlags flags;
} collections[CPT_N_COLLECTIONS] = {
  [CPT_COLLECTION_DRAFTS] = { "drafts",
                              CPT_COLLECTION_TYPED | CPT_COLLECTION_EXPIRES | CPT_COLLECTION_MAY_MENTION },
  [CPT_COLLECTION_USER_FILTERS] = { "user-filters", CPT_COLLECTION_TYPED | CPT_COLLECTION_MAY_MENTION },
  [CPT_COLLECTION_RECENT] = { "recent", CPT_COLLECTION_EXPIRES },
  [CPT_COLLECTION_IMPORTS] = { "imports", CPT_COLLECTION_TYPED | CPT_COLLECTION_EXPIRES },
  [CPT_COLLECTION_SAMPLES] = { "samples" },
  [CPT_COLLECTION_HUB_REGISTRATIONS] = { "accounts-hub" },
  [CPT_COLLECTION_KEPT_ENDINGS] = { "kept-endings" },
  [CPT_COLLECTION_PEOPLE] = { "people", CPT_COLLECTION_EXPIRES | CPT_COLLECTION_MAY_MENTION },
};

const char *
cpt_collection_get_name (CptCollection collection)
{
  g_return_val_if_fail (collection < CPT_N_COLLECTIONS, NULL);
  return collections[collection].name;
}

GStrv
cpt_collections_dup_names (CptCollectionFlags flags)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (CptCollection collection = 0; collection < CPT_N_COLLECTIONS; collection++)
    if (collections[collection].flags & flags)
      g_strv_builder_add (names, collections[collection].name);
  return g_strv_builder_end (names);
}

CptDocument *
cpt_document_new (const char *key, const char *subject, JsonNode *content)
{
  CptDocument *self = g_new (CptDocument, 1);

  *self =
      (CptDocument){ g_strdup (key), g_strdup (subject), content != NULL ? cpt_json_copy (content) : NULL };
  return self;
}

void
cpt_document_free (CptDocument *self)
{
  g_free (self->key);
  g_free (self->subject);
  g_clear_pointer (&self->content, json_node_unref);
  g_free (self);
}

/* @as_old_as: (nullable) */
static gboolean
put (CptTxn *txn, CptCollection collection, const char *key, const char *subject, JsonNode *content,
     const char *as_old_as, GError **error)
{
  const char *name = cpt_collection_get_name (collection);

  if (content == NULL)
    return cpt_sql_run (txn, error, "DELETE FROM documents WHERE collection = $1 AND key = $2", "ss", name,
                        key);

  g_autoptr (JsonNode) stored = collections[collection].flags & CPT_COLLECTION_TYPED
                                    ? cpt_card_mask_json (content)
                                    : json_node_ref (content);
  g_autofree char *text = cpt_json_print (stored);
  return cpt_sql_run (
      txn, error,
      "REPLACE INTO documents (collection, key, subject, content, updated_at) VALUES ($1, $2, $3, $4, "
      "coalesce ((SELECT updated_at FROM documents WHERE collection = $1 AND key = $5), utc_now (0)))",
      "sssss", name, key, subject, text, as_old_as);
}

gboolean
cpt_documents_put (CptTxn *txn, CptCollection collection, const char *key, const char *subject,
                   JsonNode *content, GError **error)
{
  return put (txn, collection, key, subject, content, NULL, error);
}

gboolean
cpt_documents_put_as_old (CptTxn *txn, CptCollection collection, const CptDocument *document,
                          const char *as_old_as, GError **error)
{
  return put (txn, collection, document->key, document->subject, document->content, as_old_as, error);
}

JsonNode *
cpt_documents_get (CptTxn *txn, CptCollection collection, const char *key, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (txn, error, "SELECT content FROM documents WHERE collection = $1 AND key = $2", "ss",
                         cpt_collection_get_name (collection), key);
  const char *text = cpt_json_get_string (row, "content");

  return text != NULL ? cpt_json_parse (text, -1, error) : NULL;
}

GPtrArray *
cpt_documents_list (CptTxn *txn, CptCollection collection, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT key, subject, content FROM documents WHERE collection = $1 ORDER BY updated_at DESC, rowid DESC",
      "s", cpt_collection_get_name (collection));
  GPtrArray *documents =
      rows != NULL ? g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_document_free) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      g_autoptr (JsonNode) content = cpt_json_parse (cpt_json_get_string (row, "content"), -1, NULL);

      /* One that is damaged does not hide the others. */
      if (content != NULL)
        g_ptr_array_add (documents, cpt_document_new (cpt_json_get_string (row, "key"),
                                                      cpt_json_get_string (row, "subject"), content));
    }
  return documents;
}

gboolean
cpt_documents_trim (CptTxn *txn, CptCollection collection, guint n_kept, GError **error)
{
  return cpt_sql_run (
      txn, error,
      "DELETE FROM documents WHERE rowid IN (SELECT rowid FROM documents WHERE collection = $1 "
      "ORDER BY updated_at DESC, rowid DESC LIMIT -1 OFFSET $2)",
      "si", cpt_collection_get_name (collection), (gint64) n_kept);
}

typedef struct
{
  CptCollection collection;
  CptDocument *document;
} Request;

static Request *
request_new (CptCollection collection, const char *key, const char *subject, JsonNode *content)
{
  Request *request = g_new (Request, 1);

  *request = (Request){ collection, cpt_document_new (key, subject, content) };
  return request;
}

static void
request_free (gpointer request)
{
  cpt_document_free (((Request *) request)->document);
  g_free (request);
}

static gpointer
run_put (CptTxn *txn, gpointer data, GError **error)
{
  const Request *request = data;

  cpt_documents_put (txn, request->collection, request->document->key, request->document->subject,
                     request->document->content, error);
  return NULL;
}

static gpointer
run_get (CptTxn *txn, gpointer data, GError **error)
{
  const Request *request = data;

  return cpt_documents_get (txn, request->collection, request->document->key, error);
}

static const CptDbJob put_job = { CPT_DB_WRITE, run_put, request_free };
static const CptDbJob get_job = { CPT_DB_READ, run_get, request_free, (GDestroyNotify) json_node_unref };

void
cpt_documents_put_async (CptDb *db, CptCollection collection, const char *key, const char *subject,
                         JsonNode *content, GAsyncReadyCallback callback, gpointer user_data)
{
  Request *request = request_new (collection, key, subject, content);

  if (callback != NULL)
    cpt_db_run_async (db, &put_job, request, NULL, callback, user_data);
  else
    cpt_db_run_unattended (db, &put_job, request);
}

gboolean
cpt_documents_put_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&put_job, result, error);
}

void
cpt_documents_get_async (CptDb *db, CptCollection collection, const char *key, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (db, &get_job, request_new (collection, key, NULL, NULL), cancellable, callback,
                    user_data);
}

JsonNode *
cpt_documents_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&get_job, result, error);
}
