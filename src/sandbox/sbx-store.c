#include "sandbox/sbx-store.h"

#include <sqlite3.h>
#include <stdlib.h>

#define BUSY_TIMEOUT_MS 30000
#define RETRY_MS 10

struct SbxStore
{
  sqlite3 *db;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3_stmt, sqlite3_finalize)

G_NORETURN static void
give_up (const char *cause)
{
  g_printerr ("comptoir-sandbox: cannot use the state file: %s\n", cause);
  exit (EXIT_FAILURE);
}

static void
execute (SbxStore *self, const char *sql)
{
  if (sqlite3_exec (self->db, sql, NULL, NULL, NULL) != SQLITE_OK)
    give_up (sqlite3_errmsg (self->db));
}

static sqlite3_stmt *
prepare (SbxStore *self, const char *sql, const char *collection, const char *id)
{
  sqlite3_stmt *statement = NULL;

  if (sqlite3_prepare_v2 (self->db, sql, -1, &statement, NULL) != SQLITE_OK)
    give_up (sqlite3_errmsg (self->db));
  sqlite3_bind_text (statement, 1, collection, -1, SQLITE_STATIC);
  if (id != NULL)
    sqlite3_bind_text (statement, 2, id, -1, SQLITE_STATIC);
  return statement;
}

static gboolean
step (SbxStore *self, sqlite3_stmt *statement)
{
  int result = sqlite3_step (statement);

  if (result != SQLITE_ROW && result != SQLITE_DONE)
    give_up (sqlite3_errmsg (self->db));
  return result == SQLITE_ROW;
}

static JsonNode *
read_document (sqlite3_stmt *statement)
{
  JsonNode *document = cpt_json_parse ((const char *) sqlite3_column_text (statement, 0), -1, NULL);

  if (document == NULL)
    give_up ("a document is damaged");
  return document;
}

SbxStore *
sbx_store_open (const char *path)
{
  SbxStore *self = g_new0 (SbxStore, 1);

  if (sqlite3_open (path != NULL ? path : ":memory:", &self->db) != SQLITE_OK)
    give_up (sqlite3_errmsg (self->db));
  sqlite3_busy_timeout (self->db, BUSY_TIMEOUT_MS);
  /* Changing the journal mode does not wait for another process that is doing the same. */
  for (int waited = 0; waited < BUSY_TIMEOUT_MS; waited += sqlite3_sleep (RETRY_MS))
    if (sqlite3_exec (self->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL) != SQLITE_BUSY)
      break;
  execute (self, "PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE;"
                 "CREATE TABLE IF NOT EXISTS document (place INTEGER PRIMARY KEY, collection TEXT NOT NULL,"
                 " id TEXT NOT NULL, body TEXT NOT NULL, UNIQUE (collection, id)); COMMIT");
  return self;
}

void
sbx_store_close (SbxStore *self)
{
  sqlite3_close (self->db);
  g_free (self);
}

void
sbx_store_begin (SbxStore *self)
{
  execute (self, "BEGIN IMMEDIATE");
}

void
sbx_store_commit (SbxStore *self)
{
  execute (self, "COMMIT");
}

JsonNode *
sbx_store_get (SbxStore *self, const char *collection, const char *id)
{
  g_autoptr (sqlite3_stmt) select =
      prepare (self, "SELECT body FROM document WHERE collection = ? AND id = ?", collection, id);

  return step (self, select) ? read_document (select) : NULL;
}

gboolean
sbx_store_has (SbxStore *self, const char *collection, const char *id)
{
  g_autoptr (sqlite3_stmt) select =
      prepare (self, "SELECT 1 FROM document WHERE collection = ? AND id = ?", collection, id);

  return step (self, select);
}

void
sbx_store_put (SbxStore *self, const char *collection, const char *id, JsonNode *document)
{
  g_autoptr (sqlite3_stmt) insert =
      prepare (self,
               "INSERT INTO document (collection, id, body) VALUES (?, ?, ?)"
               " ON CONFLICT (collection, id) DO UPDATE SET body = excluded.body",
               collection, id);

  sqlite3_bind_text (insert, 3, cpt_json_print (document), -1, g_free);
  step (self, insert);
}

gboolean
sbx_store_delete (SbxStore *self, const char *collection, const char *id)
{
  g_autoptr (sqlite3_stmt) delete =
      prepare (self, "DELETE FROM document WHERE collection = ? AND id = ?", collection, id);

  step (self, delete);
  return sqlite3_changes (self->db) > 0;
}

void
sbx_store_trim (SbxStore *self, const char *collection, guint count)
{
  g_autoptr (sqlite3_stmt) delete = prepare (self,
                                             "DELETE FROM document WHERE place IN (SELECT place FROM document"
                                             " WHERE collection = ? ORDER BY place DESC LIMIT -1 OFFSET ?)",
                                             collection, NULL);

  sqlite3_bind_int64 (delete, 2, count);
  step (self, delete);
}

JsonNode *
sbx_store_list (SbxStore *self, const char *collection)
{
  g_autoptr (sqlite3_stmt) select =
      prepare (self, "SELECT body FROM document WHERE collection = ? ORDER BY place", collection, NULL);
  JsonNode *list = cpt_json_new_array ();

  while (step (self, select))
    cpt_json_add (list, read_document (select));
  return list;
}

gint64
sbx_store_next (SbxStore *self, const char *counter)
{
  g_autoptr (JsonNode) last = sbx_store_get (self, "counters", counter);
  g_autoptr (JsonNode) next = cpt_json_new_int (cpt_json_get_int (last, NULL, 0) + 1);

  sbx_store_put (self, "counters", counter, next);
  return json_node_get_int (next);
}

char *
sbx_store_keep (SbxStore *self, const char *name, const char *text)
{
  g_autoptr (JsonNode) kept = sbx_store_get (self, "kept", name);

  if (kept == NULL)
    {
      kept = cpt_json_new_string (text);
      sbx_store_put (self, "kept", name, kept);
    }
  return cpt_json_dup_text (kept, NULL);
}
