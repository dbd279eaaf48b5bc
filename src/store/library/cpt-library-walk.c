#include "store/library/cpt-library-walk.h"

#include "store/library/cpt-library-private.h"

typedef struct
{
  CptTxn *txn;
  CptLineReader *lines;
  GHashTable *deletions; /* a CptDeletion by each marked movement's id */
  const CptLibraryVisitor *visitor;
  gpointer user_data;
} Walk;

static gboolean
walk_account (const Walk *self, gint64 account, GError **error)
{
  g_autoptr (sqlite3_stmt) days = cpt_sqlite_prepare (
      self->txn, "SELECT first_id, n_lines FROM days WHERE account = ? ORDER BY day", error);
  CptLine line;

  if (days == NULL)
    return FALSE;
  sqlite3_bind_int64 (days, 1, account);
  while (cpt_library_next (days, error))
    for (gint64 id = sqlite3_column_int64 (days, 0), end = id + sqlite3_column_int (days, 1); id < end; id++)
      {
        if (!cpt_line_reader_get (self->lines, id, &line, error))
          return FALSE;
        if (!cpt_date_is_valid (line.day))
          return cpt_sql_fail_damaged (self->txn, error);
        self->visitor->movement (
            &(CptHeldMovement){
                id, &line.data, line.day, line.rank, line.wording, line.wordings,
                GPOINTER_TO_UINT (g_hash_table_lookup (self->deletions, GSIZE_TO_POINTER (id))) },
            self->user_data);
      }
  return *error == NULL;
}

gboolean
cpt_library_walk (CptTxn *txn, const CptLibraryVisitor *visitor, gpointer user_data, GError **error)
{
  g_autoptr (CptLineReader) lines = cpt_line_reader_new (txn);
  g_autoptr (GHashTable) deletions = g_hash_table_new (NULL, NULL);
  g_autoptr (JsonNode) marks = cpt_sql_query (
      txn, error, "SELECT movement, max (certain) AS certain FROM marks GROUP BY movement", "");
  g_autoptr (JsonNode) accounts =
      marks != NULL
          ? cpt_sql_query (txn, error,
                           "SELECT id, number, currency, coalesce (nickname, holder) AS name FROM accounts"
                           " LEFT JOIN nicknames USING (identity, currency) ORDER BY identity, currency",
                           "")
          : NULL;
  const Walk self = { txn, lines, deletions, visitor, user_data };

  for (guint i = 0; i < cpt_json_get_length (marks); i++)
    {
      JsonNode *mark = cpt_json_get_item (marks, i);

      g_hash_table_insert (
          deletions, GSIZE_TO_POINTER (cpt_json_get_int (mark, "movement", 0)),
          GUINT_TO_POINTER (cpt_json_get_int (mark, "certain", 0) ? CPT_DELETED : CPT_MAYBE_DELETED));
    }
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    {
      JsonNode *account = cpt_json_get_item (accounts, i);
      const char *number = cpt_json_get_string (account, "number"),
                 *currency = cpt_json_get_string (account, "currency");

      if (number == NULL || currency == NULL)
        return cpt_sql_fail_damaged (txn, error);
      visitor->account (cpt_json_get_int (account, "id", 0), number, currency,
                        cpt_json_get_string (account, "name"), user_data);
      walk_account (&self, cpt_json_get_int (account, "id", 0), error);
    }
  return *error == NULL;
}

gint64
cpt_library_count_movements (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (txn, error, "SELECT sum (n_lines) AS n FROM days", "");

  return cpt_json_get_int (row, "n", 0);
}
