/* The library's schema, and the calls that fill it. */

#include "store/library/cpt-library-private.h"

struct _CptLibrary
{
  GObject parent_instance;
  CptStore *store;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptLibrary, cpt_library, G_TYPE_OBJECT)

static const char *const migrations[] = {
  "CREATE TABLE accounts ("
  "  id INTEGER PRIMARY KEY, number TEXT NOT NULL, currency TEXT NOT NULL, name TEXT, holder TEXT, bank TEXT,"
  "  UNIQUE (number, currency));"
  "CREATE TABLE files (id INTEGER PRIMARY KEY, name TEXT NOT NULL, companion_of INTEGER REFERENCES files);"
  "CREATE INDEX files_by_companion ON files (companion_of);"
  "CREATE TABLE file_chunks (id INTEGER PRIMARY KEY, file INTEGER NOT NULL REFERENCES files, data BLOB NOT NULL);"
  "CREATE INDEX file_chunks_by_file ON file_chunks (file);"
  "CREATE TABLE statements ("
  "  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,"
  "  format INTEGER NOT NULL, opening_date INTEGER NOT NULL, closing_date INTEGER NOT NULL,"
  "  opening INTEGER NOT NULL, opening_decimals INTEGER NOT NULL, closing INTEGER NOT NULL,"
  "  closing_decimals INTEGER NOT NULL, credits INTEGER NOT NULL,"
  "  credits_decimals INTEGER NOT NULL, debits INTEGER NOT NULL, debits_decimals INTEGER NOT NULL,"
  "  n_movements INTEGER NOT NULL, balanced INTEGER NOT NULL, closing_currency TEXT NOT NULL, members BLOB);"
  "CREATE INDEX statements_by_day ON statements (account, closing_date, opening_date);"
  "CREATE TABLE movements ("
  "  id INTEGER PRIMARY KEY, account INTEGER NOT NULL, statement INTEGER NOT NULL, format INTEGER NOT NULL,"
  "  booking_date INTEGER NOT NULL, value_date INTEGER NOT NULL, amount INTEGER NOT NULL,"
  "  decimals INTEGER NOT NULL, unavailable INTEGER NOT NULL, exempt INTEGER NOT NULL, code TEXT, bank_code TEXT,"
  "  reject_code TEXT, label TEXT, entry_number TEXT, reference TEXT, counterparty TEXT, remittance TEXT,"
  "  details TEXT);"
  "CREATE INDEX movements_by_amount ON movements (booking_date, amount);"
  "CREATE TABLE types (id INTEGER PRIMARY KEY, word TEXT NOT NULL UNIQUE);"
  "CREATE TABLE blocks ("
  "  first_id INTEGER PRIMARY KEY, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, entries BLOB NOT NULL);"
  "CREATE INDEX blocks_by_id ON blocks (first_id, first_day, last_day);"
  "CREATE TABLE block_texts (first_id INTEGER PRIMARY KEY, text BLOB NOT NULL);"
  "CREATE TABLE downloads ("
  "  id TEXT PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, file INTEGER NOT NULL REFERENCES files,"
  "  closing_date INTEGER NOT NULL, n_announced INTEGER NOT NULL, n_read INTEGER NOT NULL);"
  "CREATE INDEX downloads_by_day ON downloads (account, closing_date);"
  "CREATE TABLE deletions ("
  "  id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, transaction_id TEXT,"
  "  booking_date INTEGER NOT NULL, value_date INTEGER NOT NULL, deleted_at TEXT, label TEXT,"
  "  amount INTEGER NOT NULL, decimals INTEGER NOT NULL, UNIQUE (account, transaction_id));"
  "CREATE TABLE marks ("
  "  movement INTEGER NOT NULL REFERENCES movements, deletion INTEGER NOT NULL REFERENCES deletions,"
  "  certain INTEGER NOT NULL, PRIMARY KEY (movement, deletion)) WITHOUT ROWID;"
  "CREATE INDEX marks_by_deletion ON marks (deletion);",
};

/* A power cut may lose the latest import, never half of it; the next sync or import brings it back. */
static const CptSchema schema = {
  "PRAGMA page_size = 16384; PRAGMA journal_size_limit = 16777216; PRAGMA secure_delete = OFF",
  migrations,
  G_N_ELEMENTS (migrations),
  .wants_wal = TRUE,
};

gboolean
cpt_library_step (sqlite3_stmt *statement, GError **error)
{
  gboolean is_done =
      sqlite3_step (statement) == SQLITE_DONE || cpt_sql_fail (sqlite3_db_handle (statement), error);

  sqlite3_reset (statement);
  return is_done;
}

CptMoney
cpt_library_column_money (sqlite3_stmt *row, int column, const char *currency)
{
  CptMoney money = { .minor = sqlite3_column_int64 (row, column),
                     .decimals = sqlite3_column_int (row, column + 1) };

  g_strlcpy (money.currency, currency, sizeof money.currency);
  return money;
}

static gpointer
find_missing (sqlite3 *db, gpointer data, GError **error)
{
  const GPtrArray *statements = data;
  g_autoptr (GListStore) missing = g_list_store_new (CPT_TYPE_BANK_STATEMENT);

  for (guint i = 0; i < statements->len; i++)
    {
      g_autoptr (JsonNode) rows = cpt_sql_query (db, error, "SELECT 1 FROM downloads WHERE id = ?", "s",
                                                 cpt_record_get_text (statements->pdata[i], "id"));

      if (rows == NULL)
        return NULL;
      if (cpt_json_get_length (rows) == 0)
        g_list_store_append (missing, statements->pdata[i]);
    }
  return g_steal_pointer (&missing);
}

void
cpt_library_find_missing_async (CptLibrary *self, GListModel *statements, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptStoreJob job = { CPT_STORE_READ_CONCURRENT, find_missing,
                                   (GDestroyNotify) g_ptr_array_unref, g_object_unref };
  GPtrArray *received = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (statements); i++)
    {
      g_autoptr (CptBankStatement) statement = g_list_model_get_item (statements, i);

      if (cpt_record_is (statement, "state", "success"))
        g_ptr_array_add (received, g_steal_pointer (&statement));
    }
  cpt_store_run_async (self->store, &job, received, cancellable, callback, user_data);
}

static void
import_free (gpointer data)
{
  CptLibraryImport *import = data;

  g_object_unref (import->file);
  g_object_unref (import->original);
  g_clear_object (&import->source);
  g_clear_object (&import->companions);
  g_clear_object (&import->deletions);
  g_free (import);
}

static gpointer
run_import (sqlite3 *db, gpointer import, GError **error)
{
  return cpt_library_run_import (db, import, error);
}

static void
imported_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  CptImportReport *report = cpt_store_run_finish (result, &error);

  if (report == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  g_signal_emit (g_task_get_source_object (task), changed_signal, 0);
  g_task_return_pointer (task, report, g_object_unref);
}

void
cpt_library_import_async (CptLibrary *self, const CptLibraryImport *import, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptStoreJob job = { CPT_STORE_WRITE, run_import, import_free, g_object_unref };
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  CptLibraryImport *copy = g_new0 (CptLibraryImport, 1);

  copy->file = g_object_ref (import->file);
  copy->original = g_object_ref (import->original);
  g_set_object (&copy->source, import->source);
  g_set_object (&copy->companions, import->companions);
  g_set_object (&copy->deletions, import->deletions);
  g_task_set_check_cancellable (task, FALSE);
  cpt_store_run_async (self->store, &job, copy, cancellable, imported_cb, task);
}

gpointer
cpt_library_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptStore *
cpt_library_get_store (CptLibrary *self)
{
  return self->store;
}

CptLibrary *
cpt_library_new (const char *path)
{
  CptLibrary *self = g_object_new (CPT_TYPE_LIBRARY, NULL);

  self->store = cpt_store_new (path, &schema);
  return self;
}

static void
cpt_library_finalize (GObject *object)
{
  g_object_unref (CPT_LIBRARY (object)->store);
  G_OBJECT_CLASS (cpt_library_parent_class)->finalize (object);
}

static void
cpt_library_class_init (CptLibraryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_library_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_LIBRARY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_library_init (CptLibrary *self)
{
}
