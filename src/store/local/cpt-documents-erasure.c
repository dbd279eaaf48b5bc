#include "store/local/cpt-documents-erasure.h"

#include "store/local/cpt-documents-private.h"

#define IS_LISTED "EXISTS (SELECT 1 FROM json_each ($1) WHERE collection || '/' || documents.key GLOB value)"
#define IS_IN_COLLECTIONS "collection IN (SELECT value FROM json_each ($1))"
#define IS_OLD "updated_at < utc_now (-86400 * $2)"

/* @rows: (transfer full) (nullable) */
static gboolean
has_any (JsonNode *rows)
{
  g_autoptr (JsonNode) taken = rows;

  return taken == NULL || cpt_json_get_length (taken) > 0;
}

static GStrv
list_patterns (const CptDocumentKeys *keys)
{
  g_autoptr (GStrvBuilder) patterns = g_strv_builder_new ();

  for (; keys->pattern != NULL; keys++)
    {
      g_autofree char *pattern =
          g_strjoin ("/", cpt_collection_get_name (keys->collection), keys->pattern, NULL);

      g_strv_builder_add (patterns, pattern);
    }
  return g_strv_builder_end (patterns);
}

gboolean
cpt_documents_have_keys (CptTxn *txn, const CptDocumentKeys *keys, GError **error)
{
  g_auto (GStrv) patterns = list_patterns (keys);

  return has_any (
      cpt_sql_query (txn, error, "SELECT 1 FROM documents WHERE " IS_LISTED " LIMIT 1", "l", patterns));
}

gboolean
cpt_documents_delete_keys (CptTxn *txn, const CptDocumentKeys *keys, gboolean invert, GError **error)
{
  g_auto (GStrv) patterns = list_patterns (keys);

  return cpt_sql_run (txn, error, "DELETE FROM documents WHERE " IS_LISTED " <> $2", "li", patterns,
                      (gint64) (invert != FALSE)) &&
         (!invert || cpt_sql_run (txn, error, "DELETE FROM unreadable_documents", ""));
}

gboolean
cpt_documents_have_typed_text (CptTxn *txn, GError **error)
{
  g_auto (GStrv) typed = cpt_collections_dup_names (CPT_COLLECTION_TYPED);

  return has_any (cpt_sql_query (txn, error,
                                 "SELECT 1 FROM documents WHERE " IS_IN_COLLECTIONS
                                 " UNION ALL SELECT 1 FROM unreadable_documents LIMIT 1",
                                 "l", typed));
}

#define IS_ABOUT_USER "subject = $1 COLLATE NOCASE"
#define QUOTES_USER "instr (lower (content), lower (json_quote ($1)))"
#define HAS_IBAN                                                                                             \
  "EXISTS (SELECT 1 FROM json_each ($2) WHERE instr (upper (replace (content, ' ', '')), value))"

gboolean
cpt_documents_erase_customer (CptTxn *txn, const char *user_id, const char *const *ibans,
                              const char *const *contacts, GError **error)
{
  g_auto (GStrv) searched = cpt_collections_dup_names (CPT_COLLECTION_MAY_MENTION);

  return cpt_sql_run (txn, error,
                      "DELETE FROM documents WHERE " IS_ABOUT_USER
                      " OR subject IN (SELECT value FROM json_each ($2))"
                      " OR (collection IN (SELECT value FROM json_each ($4)) "
                      "AND ((subject IS NULL AND " QUOTES_USER ") OR " HAS_IBAN " OR EXISTS (SELECT 1 FROM "
                      "json_tree (iif (json_valid (content), content, 'null')) "
                      "WHERE lower (replace (atom, ' ', '')) IN (SELECT value FROM json_each ($3)))))",
                      "slll", user_id, ibans, contacts, searched) &&
         cpt_sql_run (txn, error,
                      "DELETE FROM unreadable_documents WHERE " IS_ABOUT_USER " OR " QUOTES_USER
                      " OR " HAS_IBAN " OR EXISTS (SELECT 1 FROM json_each ($3) "
                      "WHERE instr (lower (replace (content, ' ', '')), value))",
                      "sll", user_id, ibans, contacts);
}

gboolean
cpt_documents_erase_location (CptTxn *txn, const char *location, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM documents WHERE subject = $1", "s", location) &&
         cpt_documents_put (txn, CPT_COLLECTION_RECENT, location, NULL, NULL, error) &&
         cpt_documents_put (txn, CPT_COLLECTION_PEOPLE, location, NULL, NULL, error);
}

gboolean
cpt_documents_is_subject_erased (CptTxn *txn, const char *subject, GError **error)
{
  return subject != NULL &&
         has_any (cpt_sql_query (
             txn, error,
             "SELECT 1 FROM erased_customers WHERE user_id = lower ($1) "
             "OR holder_id = iif ($1 GLOB 'cardholders/*', substr ($1, instr ($1, '/') + 1), NULL)",
             "s", subject));
}

gboolean
cpt_documents_erase_corrections (CptTxn *txn, const char *const *contacts, GError **error)
{
  return cpt_sql_run (
      txn, error,
      "DELETE FROM documents WHERE collection = $1 AND EXISTS (SELECT 1 FROM json_each ($2) AS contact, "
      "json_tree (iif (json_valid (content), content, 'null')) AS part WHERE contact.value IN ("
      "lower (replace (part.atom, ' ', '')), "
      "replace (replace (replace (part.atom, ' ', ''), '.', ''), '-', '')))",
      "sl", cpt_collection_get_name (CPT_COLLECTION_IMPORTS), contacts);
}

gboolean
cpt_documents_have_expired (CptTxn *txn, guint days, GError **error)
{
  g_auto (GStrv) expiring = cpt_collections_dup_names (CPT_COLLECTION_EXPIRES);

  return has_any (cpt_sql_query (txn, error,
                                 "SELECT 1 FROM documents WHERE " IS_IN_COLLECTIONS " AND " IS_OLD
                                 " UNION ALL SELECT 1 FROM unreadable_documents WHERE " IS_OLD " LIMIT 1",
                                 "li", expiring, (gint64) days));
}

gboolean
cpt_documents_expire (CptTxn *txn, guint days, GError **error)
{
  g_auto (GStrv) expiring = cpt_collections_dup_names (CPT_COLLECTION_EXPIRES);

  return cpt_sql_run (txn, error, "DELETE FROM documents WHERE " IS_IN_COLLECTIONS " AND " IS_OLD, "li",
                      expiring, (gint64) days) &&
         cpt_sql_run (txn, error, "DELETE FROM unreadable_documents WHERE updated_at < utc_now (-86400 * $1)",
                      "i", (gint64) days);
}
