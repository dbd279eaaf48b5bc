/* Makes the team's changes in this desk's library. A file's id is the number of its change. A change that is
 * about a file which is not here does nothing, so the result is the same whether or not a desk ever saw the
 * files that were removed. */

#include "config.h"
#include "db/cpt-db-folder.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/team/cpt-replica.h"

typedef struct
{
  const CptReplica *replica;
  const CptReplicaChange *changes;
  guint n_changes;
} Run;

static gboolean
is_kind (const CptReplicaChange *change, const char *kind)
{
  return g_strcmp0 (cpt_json_get_string (change->row, "kind"), kind) == 0;
}

static gboolean
has_readable_file (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (txn, error, "SELECT 1 FROM team_files WHERE file = ? AND failure IS NULL", "i", id);

  return row != NULL;
}

/* One that cannot be read is listed all the same, so that it can be seen and taken out. */
static gboolean
add_file (CptLibraryEdit *edit, const CptReplicaChange *change, GError **error)
{
  gint64 id = cpt_json_get_int (change->row, "id", 0);
  g_autoptr (GBytes) nothing = g_bytes_new_static ("", 0);
  g_autoptr (CptAttachment) named =
      cpt_attachment_new (cpt_json_get_string (change->row, "subject"), NULL, nothing);

  return cpt_library_keep_file_as (edit->txn, id, change->original != NULL ? change->original : named, 0,
                                   cpt_json_get_string (change->row, "created_at"), error) &&
         cpt_sql_run (edit->txn, error, "INSERT INTO team_files VALUES (?, ?, ?, 0, ?)", "isss", id,
                      cpt_json_get_string (change->row, "agent"), cpt_json_get_string (change->row, "origin"),
                      change->failure) &&
         (change->failure != NULL || cpt_library_edit_add_file (edit, id, change->file, error));
}

static gboolean
add_companion (CptTxn *txn, const CptReplicaChange *change, GError **error)
{
  gint64 file = cpt_json_get_int (change->row, "file", 0);

  if (change->original != NULL && has_readable_file (txn, file, error))
    cpt_library_keep_file_as (txn, cpt_json_get_int (change->row, "id", 0), change->original, file, NULL,
                              error);
  return *error == NULL;
}

/* One whose file is gone had still replaced the earlier download of its statement. */
static gboolean
add_download (CptLibraryEdit *edit, const CptReplicaChange *change, JsonNode *terms, GError **error)
{
  gint64 file = cpt_json_get_int (change->row, "file", 0);

  if (terms != NULL && has_readable_file (edit->txn, file, error))
    return cpt_library_edit_add_download (edit, file, terms, error);

  g_autoptr (JsonNode) replaced =
      *error == NULL
          ? cpt_sql_query_row (edit->txn, error, "DELETE FROM downloads WHERE id = ? RETURNING account", "s",
                               cpt_json_get_string (change->row, "subject"))
          : NULL;
  if (replaced != NULL)
    cpt_library_edit_touch (edit, cpt_json_get_int (replaced, "account", 0));
  return *error == NULL;
}

#define STATEMENT(file, place)                                                                               \
  "(SELECT id FROM statements WHERE file = " file " AND id = " place                                         \
  " + (SELECT min (id) FROM statements WHERE file = " file "))"
#define PAIR "SELECT " STATEMENT ("$1", "$2") " AS w, " STATEMENT ("$3", "$4") " AS l"
#define RETURNING_ACCOUNT                                                                                    \
  " RETURNING (SELECT account FROM statements WHERE statements.id = winner) AS account"

static gboolean
change_pairs (CptLibraryEdit *edit, const char *sql, JsonNode *pairs, GError **error)
{
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (pairs); i++)
    {
      JsonNode *pair = cpt_json_get_item (pairs, i);
      g_autoptr (JsonNode) changed = cpt_sql_query_row (
          edit->txn, error, sql, "iiii", cpt_json_get_int (pair, "winner_file", 0),
          cpt_json_get_int (pair, "winner_place", 0), cpt_json_get_int (pair, "loser_file", 0),
          cpt_json_get_int (pair, "loser_place", 0));

      if (changed != NULL)
        cpt_library_edit_touch (edit, cpt_json_get_int (changed, "account", 0));
    }
  return *error == NULL;
}

static gboolean
choose (CptLibraryEdit *edit, JsonNode *terms, GError **error)
{
  return change_pairs (edit, "DELETE FROM preferences WHERE (winner, loser) = (" PAIR ")" RETURNING_ACCOUNT,
                       cpt_json_get (terms, "drop"), error) &&
         change_pairs (edit,
                       "INSERT OR REPLACE INTO preferences (winner, loser) SELECT w, l FROM (" PAIR
                       ") WHERE w IS NOT NULL AND l IS NOT NULL" RETURNING_ACCOUNT,
                       cpt_json_get (terms, "add"), error);
}

static gboolean
name_account (CptTxn *txn, JsonNode *terms, GError **error)
{
  const char *identity = cpt_json_get_string (terms, "identity");
  const char *currency = cpt_json_get_string (terms, "currency");

  return cpt_sql_run (txn, error, "DELETE FROM nicknames WHERE identity = ? AND currency = ?", "ss", identity,
                      currency) &&
         cpt_sql_run (txn, error, "INSERT OR IGNORE INTO nicknames VALUES (?, ?, ?)", "sss", identity,
                      currency, cpt_json_get_string (terms, "nickname"));
}

static gboolean
apply (CptLibraryEdit *edit, const CptReplicaChange *change, GError **error)
{
  if (is_kind (change, "file"))
    return cpt_json_get_int (change->row, "is_removed", 0) || add_file (edit, change, error);
  if (is_kind (change, "companion"))
    return add_companion (edit->txn, change, error);

  const char *text = cpt_json_get_string (change->row, "terms");
  g_autoptr (JsonNode) terms =
      text != NULL && change->failure == NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  if (is_kind (change, "download"))
    return add_download (edit, change, terms, error);
  return is_kind (change, "choice") ? choose (edit, terms, error) : name_account (edit->txn, terms, error);
}

/* The counts are stored, since the process that reports an import may not be the one that replayed it. */
static gboolean
end_edit (CptLibraryEdit *edit, GError **error)
{
  GHashTableIter iter;
  gpointer file, n_added;

  if (!cpt_library_edit_end (edit, error))
    return FALSE;
  g_hash_table_iter_init (&iter, edit->n_added);
  while (*error == NULL && g_hash_table_iter_next (&iter, &file, &n_added))
    cpt_sql_run (edit->txn, error, "UPDATE team_files SET n_added = ? WHERE file = ?", "ii",
                 (gint64) GPOINTER_TO_UINT (n_added), (gint64) GPOINTER_TO_SIZE (file));
  return *error == NULL;
}

/* @token: (nullable) */
static gboolean
move_to (CptTxn *txn, gint64 change, const char *token, GError **error)
{
  return cpt_sql_run (txn, error, "INSERT OR REPLACE INTO team_position VALUES (1, ?, ?, ?)", "iss", change,
                      token, CPT_VERSION) &&
         cpt_sql_run (
             txn, error,
             "INSERT INTO counters VALUES ('files', ?) ON CONFLICT DO UPDATE SET last = max (last, excluded.last)",
             "i", change);
}

/* A correction waits, by its account's number, for the account to come back. */
static gboolean
restore_corrections (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (
      txn,
      "INSERT OR IGNORE INTO corrections SELECT id, n_accounts, n_before, n_after, balance_before, balance_after"
      " FROM waiting_corrections JOIN accounts USING (identity, currency);"
      "UPDATE events SET account = a.id FROM waiting_corrections JOIN accounts a USING (identity, currency)"
      " WHERE account = -former_account;"
      "DELETE FROM waiting_corrections WHERE (identity, currency) IN (SELECT identity, currency FROM accounts)",
      error);
}

/* Returns: whether the changes were replayed. Those between two removals share one edit. */
static gpointer
replay (CptTxn *txn, gpointer data, GError **error)
{
  const Run *run = data;
  const CptReplicaChange *change = run->changes, *end = change + run->n_changes;

  if (!cpt_replica_is_at (txn, &run->replica->position, error))
    return NULL;
  while (*error == NULL && change < end)
    {
      if (is_kind (change, "removal"))
        {
          cpt_library_remove_file (txn, cpt_json_get_int (change++->row, "file", 0), error);
          continue;
        }

      g_autoptr (CptLibraryEdit) edit = cpt_library_edit_begin (txn, error);
      for (; *error == NULL && change < end && !is_kind (change, "removal"); change++)
        apply (edit, change, error);
      if (*error == NULL)
        end_edit (edit, error);
    }
  return GINT_TO_POINTER (*error == NULL && restore_corrections (txn, error) &&
                          move_to (txn, cpt_json_get_int (end[-1].row, "id", 0),
                                   cpt_json_get_string (end[-1].row, "token"), error));
}

gboolean
cpt_replica_replay (CptReplica *self, const CptReplicaChange *changes, guint n_changes, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, replay };
  JsonNode *last = changes[n_changes - 1].row;

  if (cpt_replica_run (self, self->local, &job, &(Run){ self, changes, n_changes }, error) != NULL)
    {
      self->position.change = cpt_json_get_int (last, "id", 0);
      g_strlcpy (self->position.token, cpt_json_get_string (last, "token"), sizeof self->position.token);
    }
  return *error == NULL;
}

typedef struct
{
  const CptReplica *replica;
  const char *copy_folder;
} Restart;

static gboolean
copy_unless_empty (CptTxn *txn, const char *folder, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (txn, error, "SELECT 1 FROM files UNION ALL SELECT 1 FROM nicknames LIMIT 1", "");
  G_GNUC_UNUSED g_autofree char *copy = row != NULL ? cpt_db_copy_into (txn, folder, error) : NULL;

  return *error == NULL;
}

/* What stays is this desk's own: its counters, what the journal has yet to record, and the upgrade's. Some
 * files will not come back, so their bytes are overwritten. */
static gpointer
start_over (CptTxn *txn, gpointer data, GError **error)
{
  const Restart *restart = data;

  if (!cpt_replica_is_at (txn, &restart->replica->position, error) ||
      (restart->copy_folder != NULL && !copy_unless_empty (txn, restart->copy_folder, error)))
    return NULL;

  g_autoptr (JsonNode) statements = cpt_sql_query (
      txn, error,
      "SELECT 'DELETE FROM ' || name AS sql FROM sqlite_schema WHERE type = 'table' AND name NOT IN"
      " ('counters', 'events', 'types', 'former_ids', 'former_accounts', 'waiting_corrections')",
      "");
  if (statements != NULL)
    cpt_sql_exec (
        txn,
        "INSERT OR REPLACE INTO waiting_corrections SELECT identity, currency, n_accounts, n_before, n_after,"
        " balance_before, balance_after, account FROM corrections JOIN accounts ON id = account;"
        "UPDATE events SET account = -abs (account); PRAGMA secure_delete = ON",
        error);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (statements); i++)
    cpt_sql_exec (txn, cpt_json_get_string (cpt_json_get_item (statements, i), "sql"), error);
  cpt_sql_exec (txn, "PRAGMA secure_delete = OFF", NULL);
  if (*error == NULL)
    move_to (txn, 0, NULL, error);
  return NULL;
}

gboolean
cpt_replica_start_over (CptReplica *self, const char *copy_folder, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, start_over };

  self->has_started_over = TRUE;
  cpt_replica_run (self, self->local, &job, &(Restart){ self, copy_folder }, error);
  return *error == NULL;
}
