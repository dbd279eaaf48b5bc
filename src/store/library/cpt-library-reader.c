/* Stored lines as movements, by their ids. */

#include <string.h>

#include "store/library/cpt-library-reader-private.h"
#include "store/library/cpt-movement-keys.h"

/* The account of a statement. */
typedef struct
{
  gint64 id;
  char *number, *identity, *currency, *nickname;
} Owner;

static void
owner_free (gpointer data)
{
  Owner *owner = data;

  g_free (owner->number);
  g_free (owner->identity);
  g_free (owner->currency);
  g_free (owner->nickname);
  g_free (owner);
}

CptLibraryReader *
cpt_library_reader_new (CptTxn *txn, GError **error)
{
  g_autoptr (CptLibraryReader) self = g_new0 (CptLibraryReader, 1);
  const CptPrepared statements[] = {
    { &self->owner,
      "SELECT a.id, a.number, identity, currency, nickname FROM statements s JOIN accounts a ON a.id = account"
      " LEFT JOIN nicknames USING (identity, currency) WHERE s.id = ?" },
    { &self->mark,
      "SELECT certain, deleted_at FROM marks JOIN reported_deletions ON id = deletion WHERE movement = ? ORDER BY certain DESC" },
    { &self->held,
      "SELECT 1 FROM days WHERE account = ? AND day = ? AND first_id <= ?3 AND ?3 < first_id + n_lines" },
  };

  self->txn = txn;
  self->lines = cpt_line_reader_new (txn);
  self->owners = g_hash_table_new_full (NULL, NULL, NULL, owner_free);
  return cpt_library_prepare (txn, statements, G_N_ELEMENTS (statements), error) ? g_steal_pointer (&self)
                                                                                 : NULL;
}

void
cpt_library_reader_free (CptLibraryReader *self)
{
  sqlite3_finalize (self->owner);
  sqlite3_finalize (self->mark);
  sqlite3_finalize (self->held);
  cpt_line_reader_free (self->lines);
  g_hash_table_unref (self->owners);
  g_clear_pointer (&self->days, g_hash_table_unref);
  g_free (self);
}

static gboolean
look_up (sqlite3_stmt *row, const gint64 *numbers, guint n_numbers, GError **error)
{
  sqlite3_reset (row);
  cpt_library_bind_numbers (row, numbers, n_numbers);
  return cpt_library_next (row, error);
}

/* Returns: (transfer none) (nullable): the account of @line, which gets its number and currency. */
static const Owner *
read_line (CptLibraryReader *self, gint64 id, CptLine *line, GError **error)
{
  if (!cpt_line_reader_get (self->lines, id, line, error))
    return NULL;

  Owner *owner = g_hash_table_lookup (self->owners, GSIZE_TO_POINTER (line->statement));
  if (owner == NULL)
    {
      if (!look_up (self->owner, &line->statement, 1, error))
        {
          if (*error == NULL)
            cpt_sql_fail_damaged (self->txn, error);
          return NULL;
        }
      owner = g_new (Owner, 1);
      *owner =
          (Owner){ sqlite3_column_int64 (self->owner, 0), g_strdup (cpt_library_column_text (self->owner, 1)),
                   g_strdup (cpt_library_column_text (self->owner, 2)),
                   g_strdup (cpt_library_column_text (self->owner, 3)),
                   g_strdup (cpt_library_column_text (self->owner, 4)) };
      g_hash_table_insert (self->owners, GSIZE_TO_POINTER (line->statement), owner);
    }
  line->data.account = owner->number;
  g_strlcpy (line->data.amount.currency, owner->currency, sizeof line->data.amount.currency);
  return owner;
}

static gboolean
make_row (CptLibraryReader *self, gint64 id, const CptLine *line, const Owner *owner, CptLibraryRow *row,
          GError **error)
{
  *row = (CptLibraryRow){ line->data, line->statement, owner->id, NULL, "" };
  if (look_up (self->mark, &id, 1, error))
    {
      row->deletion = sqlite3_column_int (self->mark, 0) ? "deleted" : "maybe-deleted";
      row->deleted_at = cpt_library_column_text (self->mark, 1);
    }
  return *error == NULL;
}

gboolean
cpt_library_reader_peek (CptLibraryReader *self, gint64 id, CptLibraryRow *row, GError **error)
{
  CptLine line;
  const Owner *owner = read_line (self, id, &line, error);

  return owner != NULL && make_row (self, id, &line, owner, row, error);
}

CptLibraryMovement *
cpt_library_reader_get (CptLibraryReader *self, gint64 id, GError **error)
{
  CptLibraryRow row;
  CptLine line;
  const Owner *owner = read_line (self, id, &line, error);

  if (owner == NULL || !make_row (self, id, &line, owner, &row, error))
    return NULL;

  g_autoptr (CptLibraryMovement) movement = cpt_movement_new (CPT_TYPE_LIBRARY_MOVEMENT, &row.data);
  g_autofree char *key = look_up (self->held, (const gint64[]){ owner->id, line.day, id }, 3, error)
                             ? cpt_movement_key_make (owner->identity, line.day, &line.data.amount, line.rank)
                             : NULL;
  g_autofree char *wording = g_strdup_printf ("%08x", line.wording);
  cpt_record_set_text (movement, "key", key);
  cpt_record_set_text (movement, "wordings", *line.wordings != '\0' ? line.wordings : wording);
  cpt_record_set_text (movement, "nickname", owner->nickname);
  cpt_record_set_int (movement, "id", id);
  cpt_record_set_int (movement, "statement-id", line.statement);
  if (row.deletion != NULL)
    {
      g_autoptr (GDateTime) when = cpt_instant_from_iso (row.deleted_at);

      cpt_record_set_text (movement, "deletion", row.deletion);
      cpt_record_set_instant (movement, "deleted-at", when);
    }
  return *error == NULL ? g_steal_pointer (&movement) : NULL;
}

GListModel *
cpt_library_read_movements (CptTxn *txn, const gint64 *ids, guint n_ids, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (txn, error);
  g_autoptr (GListStore) movements = g_list_store_new (CPT_TYPE_LIBRARY_MOVEMENT);

  if (reader == NULL)
    return NULL;
  for (guint i = 0; i < n_ids; i++)
    {
      g_autoptr (CptLibraryMovement) movement = cpt_library_reader_get (reader, ids[i], error);

      if (movement == NULL)
        return NULL;
      g_list_store_append (movements, movement);
    }
  return G_LIST_MODEL (g_steal_pointer (&movements));
}

static gpointer
read_movements (CptTxn *txn, gpointer data, GError **error)
{
  const GArray *ids = data;

  return cpt_library_read_movements (txn, (const void *) ids->data, ids->len, error);
}

static const CptDbJob movements_job = { CPT_DB_READ_CONCURRENT, read_movements,
                                        (GDestroyNotify) g_array_unref, g_object_unref };

void
cpt_library_get_movements_async (CptLibrary *self, const gint64 *ids, guint n_ids, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &movements_job,
                    g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *ids), ids, n_ids), cancellable,
                    callback, user_data);
}

GListModel *
cpt_library_get_movements_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&movements_job, result, error);
}
