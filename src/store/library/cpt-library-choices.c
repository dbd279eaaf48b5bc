/* What an agent decides about the library's files: taking one out, and which to believe. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-locks.h"
#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-statements.h"

typedef struct
{
  CptLibraryChoice choice;
  gint64 id;
  CptDb *periods; /* (nullable) */
} Choice;

/* Returns: (transfer full) (nullable) */
static char *
read_file_name (CptTxn *txn, gint64 file, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT name FROM files WHERE id = ? AND companion_of IS NULL", "i", file);

  if (row == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no such file."));
  return cpt_json_dup_text (row, "name");
}

static gboolean
delete_lines (CptLibraryEdit *edit, gint64 file, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      edit->txn,
      "SELECT account, first_id, n_lines FROM statements JOIN slices ON statement = id WHERE file = ?",
      error);

  if (rows == NULL)
    return FALSE;
  sqlite3_bind_int64 (rows, 1, file);
  while (cpt_library_next (rows, error) &&
         cpt_run_delete (edit->txn, sqlite3_column_int64 (rows, 1), sqlite3_column_int64 (rows, 2), error))
    cpt_library_edit_touch (edit, sqlite3_column_int64 (rows, 0));
  return *error == NULL;
}

#define ITS_STATEMENTS "(SELECT id FROM statements WHERE file = $1)"
#define ITS_FILES "(SELECT id FROM files WHERE id = $1 OR companion_of = $1)"

static gboolean
delete_file (CptTxn *txn, gint64 file, GError **error)
{
  static const char *const deletions[] = {
    "DELETE FROM preferences WHERE winner IN " ITS_STATEMENTS " OR loser IN " ITS_STATEMENTS,
    "DELETE FROM slices WHERE statement IN " ITS_STATEMENTS,
    "DELETE FROM statements WHERE file = $1",
    "DELETE FROM downloads WHERE file = $1",
    "DELETE FROM reported_deletions WHERE file = $1",
    "DELETE FROM team_files WHERE file = $1",
    "DELETE FROM file_chunks WHERE file IN " ITS_FILES,
    "DELETE FROM files WHERE id IN " ITS_FILES,
  };
  g_autoptr (CptLibraryEdit) edit = cpt_library_edit_begin (txn, error);

  if (edit == NULL || !delete_lines (edit, file, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (deletions); i++)
    if (!cpt_sql_run (txn, error, deletions[i], "i", file))
      return FALSE;
  return cpt_library_edit_end (edit, error);
}

/* A file that is taken out may be someone else's, so its bytes must not stay in free pages. */
gboolean
cpt_library_remove_file (CptTxn *txn, gint64 file, GError **error)
{
  gboolean is_removed =
      cpt_sql_exec (txn, "PRAGMA secure_delete = ON", error) && delete_file (txn, file, error);

  cpt_sql_exec (txn, "PRAGMA secure_delete = OFF", NULL);
  return is_removed;
}

static gboolean
settle (CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (CptLibraryEdit) edit = cpt_library_edit_begin (txn, error);

  if (edit != NULL)
    cpt_library_edit_touch (edit, account);
  return edit != NULL && cpt_library_edit_end (edit, error);
}

static gboolean
add_preference (CptTxn *txn, gint64 winner, gint64 loser, GError **error)
{
  return cpt_sql_run (txn, error, "INSERT OR REPLACE INTO preferences (winner, loser) VALUES (?, ?)", "ii",
                      winner, loser);
}

/* Notes which statements each of @winners is now believed over. */
static gboolean
record_losers (CptTxn *txn, gint64 account, GHashTable *winners, GError **error)
{
  g_autoptr (GPtrArray) rows = cpt_statement_rows_read (txn, account, error);

  if (rows == NULL)
    return FALSE;

  g_autoptr (GPtrArray) conflicts = cpt_conflicts_find (rows);
  for (guint i = 0; i < conflicts->len; i++)
    {
      const CptConflict *conflict = conflicts->pdata[i];

      for (guint w = 0; w < conflict->believed->len; w++)
        {
          const CptStatementRow *winner = conflict->believed->pdata[w];

          for (guint l = 0;
               g_hash_table_contains (winners, GSIZE_TO_POINTER (winner->id)) && l < conflict->set_aside->len;
               l++)
            {
              const CptStatementRow *loser = conflict->set_aside->pdata[l];
              gboolean overlaps =
                  winner->first_day <= loser->last_day && winner->last_day >= loser->first_day;

              if ((overlaps || l == 0) && !add_preference (txn, winner->id, loser->id, error))
                return FALSE;
            }
        }
    }
  return *error == NULL;
}

/* Whom the winners push out is known only once they are believed, so each is first preferred to itself. That
 * stays only for one that pushes nothing out, such as a listing between two statements. */
static gboolean
prefer (CptTxn *txn, gint64 account, GHashTable *winners, GError **error)
{
  GHashTableIter iter;
  gpointer id;

  for (g_hash_table_iter_init (&iter, winners); g_hash_table_iter_next (&iter, &id, NULL);)
    if (!cpt_sql_run (txn, error, "DELETE FROM preferences WHERE loser = ?", "i",
                      (gint64) GPOINTER_TO_SIZE (id)) ||
        !add_preference (txn, GPOINTER_TO_SIZE (id), GPOINTER_TO_SIZE (id), error))
      return FALSE;
  return settle (txn, account, error) && record_losers (txn, account, winners, error) &&
         cpt_sql_run (txn, error,
                      "DELETE FROM preferences AS p WHERE winner = loser AND EXISTS"
                      " (SELECT 1 FROM preferences o WHERE o.winner = p.winner AND o.loser <> o.winner)",
                      "") &&
         settle (txn, account, error);
}

/* Adds to @winners the statements of @conflict that @choice is for. @file: (inout): the first one's. */
static void
pick_winners (const Choice *choice, const CptConflict *conflict, GHashTable *winners, gint64 *file)
{
  const GPtrArray *sides[] = { conflict->believed, conflict->set_aside };

  for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
    for (guint i = 0; i < sides[side]->len; i++)
      {
        const CptStatementRow *row = sides[side]->pdata[i];

        if (choice->choice == CPT_LIBRARY_PREFER_FILE
                ? row->file != choice->id
                : cpt_conflict_get_id (conflict) != choice->id ||
                      (side == 0) != (choice->choice == CPT_LIBRARY_KEEP_BELIEVED))
          continue;
        g_hash_table_add (winners, GSIZE_TO_POINTER (row->id));
        if (*file == 0)
          *file = row->file;
      }
}

static gboolean
prefer_in_account (CptTxn *txn, const Choice *choice, gint64 account, gint64 *file, GError **error)
{
  g_autoptr (GPtrArray) rows = cpt_statement_rows_read (txn, account, error);
  g_autoptr (GPtrArray) conflicts = rows != NULL ? cpt_conflicts_find (rows) : NULL;
  g_autoptr (GHashTable) winners = g_hash_table_new (NULL, NULL);

  for (guint i = 0; conflicts != NULL && i < conflicts->len; i++)
    pick_winners (choice, conflicts->pdata[i], winners, file);
  return rows != NULL && (g_hash_table_size (winners) == 0 || prefer (txn, account, winners, error));
}

gint64
cpt_library_choose_side (CptTxn *txn, CptLibraryChoice choice, gint64 id, GError **error)
{
  gboolean is_file = choice == CPT_LIBRARY_PREFER_FILE;
  g_autofree char *name = is_file ? read_file_name (txn, id, error) : NULL;
  g_autoptr (JsonNode) accounts =
      *error != NULL ? NULL
                     : cpt_sql_query (txn, error,
                                      is_file ? "SELECT DISTINCT account FROM statements WHERE file = ?"
                                              : "SELECT account FROM statements WHERE id = ?",
                                      "i", id);
  gint64 file = 0;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    prefer_in_account (txn, &(Choice){ choice, id },
                       cpt_json_get_int (cpt_json_get_item (accounts, i), "account", 0), &file, error);
  if (*error != NULL)
    return 0;
  if (file == 0 && is_file)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” contradicts no other statement."), name);
  else if (file == 0)
    cpt_fail (error, CPT_ERROR_CONFLICT,
              _ ("The library has changed since this conflict was shown. Look at the account again."));
  return file;
}

static gpointer
choose (CptTxn *txn, gpointer data, GError **error)
{
  const Choice *choice = data;
  gboolean removes = choice->choice == CPT_LIBRARY_REMOVE_FILE;
  gint64 file = removes ? choice->id : cpt_library_choose_side (txn, choice->choice, choice->id, error);
  g_autofree char *name = *error == NULL ? read_file_name (txn, file, error) : NULL;

  if (name != NULL && (!removes || cpt_library_remove_file (txn, file, error)) &&
      cpt_library_mark_alone (txn, error))
    cpt_library_add_event (txn, removes ? CPT_EVENT_REMOVED : CPT_EVENT_PREFERRED, name, 0, error);
  return NULL;
}

gboolean
cpt_library_rehearse_choice (CptTxn *txn, CptDb *periods, CptLibraryChoice choice, gint64 id, GError **error)
{
  return cpt_library_rehearse (txn, periods, 0, choose, &(Choice){ choice, id }, error);
}

static gpointer
choose_unless_closed (CptTxn *txn, gpointer choice, GError **error)
{
  cpt_library_change_unless_closed (txn, ((const Choice *) choice)->periods, 0, choose, choice, error);
  return NULL;
}

static const CptDbJob choice_job = { CPT_DB_WRITE, choose_unless_closed, g_free, NULL };

void
cpt_library_choose_async (CptLibrary *self, CptLibraryChoice choice, gint64 id, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_library_start_job (self, &choice_job,
                         g_memdup2 (&(Choice){ choice, id, cpt_library_get_periods (self) }, sizeof (Choice)),
                         cancellable, callback, user_data);
}

gboolean
cpt_library_choose_finish (GAsyncResult *result, GError **error)
{
  return cpt_library_empty_job_finish (&choice_job, result, error);
}
