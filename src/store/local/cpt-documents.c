#include "store/local/cpt-documents.h"

#include "core/cpt-card-mask.h"
#include "db/cpt-sql.h"

typedef struct
{
  char *collection;
  char *key;
  char *subject;
  JsonNode *content;
} Document;

static Document *
document_new (const char *collection, const char *key, const char *subject, JsonNode *content)
{
  Document *document = g_new (Document, 1);

  *document = (Document){ g_strdup (collection), g_strdup (key), g_strdup (subject),
                          content != NULL ? cpt_json_copy (content) : NULL };
  return document;
}

static void
document_free (gpointer data)
{
  Document *document = data;

  g_free (document->collection);
  g_free (document->key);
  g_free (document->subject);
  g_clear_pointer (&document->content, json_node_unref);
  g_free (document);
}

/* The others hold a service's references, which could pass for card numbers and must stay whole. */
static gboolean
holds_typed_text (const char *collection)
{
  static const char *const typed[] = { "drafts", "imports", "notes", "user-filters", NULL };

  return g_strv_contains (typed, collection);
}

gboolean
cpt_documents_put (CptTxn *txn, const char *collection, const char *key, const char *subject,
                   JsonNode *content, GError **error)
{
  if (content == NULL)
    return cpt_sql_run (txn, error, "DELETE FROM documents WHERE collection = ? AND key = ?", "ss",
                        collection, key);

  g_autoptr (JsonNode) stored =
      holds_typed_text (collection) ? cpt_card_mask_json (content) : json_node_ref (content);
  g_autofree char *text = cpt_json_print (stored);
  return cpt_sql_run (txn, error,
                      "REPLACE INTO documents (collection, key, subject, content) VALUES (?, ?, ?, ?)",
                      "ssss", collection, key, subject, text);
}

JsonNode *
cpt_documents_get (CptTxn *txn, const char *collection, const char *key, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT content FROM documents WHERE collection = ? AND key = ?", "ss", collection, key);
  const char *text = cpt_json_get_string (cpt_json_get_item (rows, 0), "content");

  return text != NULL ? cpt_json_parse (text, -1, error) : NULL;
}

JsonNode *
cpt_documents_list (CptTxn *txn, const char *collection, const char *subject, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT key, subject, updated_at, content FROM documents WHERE collection = ?1 "
                     "AND (?2 IS NULL OR subject = ?2) ORDER BY updated_at DESC, rowid DESC",
                     "ss", collection, subject);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      JsonNode *content = cpt_json_parse (cpt_json_get_string (row, "content"), -1, error);

      if (content == NULL)
        return NULL;
      cpt_json_set (row, "content", content);
    }
  return g_steal_pointer (&rows);
}

static gpointer
put_job (CptTxn *txn, gpointer data, GError **error)
{
  const Document *document = data;

  cpt_documents_put (txn, document->collection, document->key, document->subject, document->content, error);
  return NULL;
}

void
cpt_documents_put_async (CptDb *store, const char *collection, const char *key, const char *subject,
                         JsonNode *content, GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, put_job, document_free };

  cpt_db_run_async (store, &job, document_new (collection, key, subject, content), NULL, callback, user_data);
}

static gpointer
get_job (CptTxn *txn, gpointer data, GError **error)
{
  const Document *document = data;

  return cpt_documents_get (txn, document->collection, document->key, error);
}

void
cpt_documents_get_async (CptDb *store, const char *collection, const char *key, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, get_job, document_free, (GDestroyNotify) json_node_unref };

  cpt_db_run_async (store, &job, document_new (collection, key, NULL, NULL), cancellable, callback,
                    user_data);
}

static gpointer
list_job (CptTxn *txn, gpointer data, GError **error)
{
  const Document *document = data;

  return cpt_documents_list (txn, document->collection, document->subject, error);
}

void
cpt_documents_list_async (CptDb *store, const char *collection, const char *subject,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, list_job, document_free, (GDestroyNotify) json_node_unref };

  cpt_db_run_async (store, &job, document_new (collection, NULL, subject, NULL), cancellable, callback,
                    user_data);
}
