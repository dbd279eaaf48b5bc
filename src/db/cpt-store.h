/* One versioned SQLite file, private to the Unix user, used only from worker threads. */

#pragma once

#include <gio/gio.h>

#include "db/cpt-sql.h"

G_BEGIN_DECLS

typedef struct
{
  const char *pragmas; /* for each new connection */
  /* Migration N takes version N to N + 1. Add to the end; never change one that was released. */
  const char *const *migrations;
  guint n_migrations;
  gboolean wants_wal; /* a write-ahead log, where the file system allows one */
} CptSchema;

typedef enum
{
  CPT_STORE_WRITE,           /* one at a time, in the order asked */
  CPT_STORE_READ,            /* in that same order, so it sees the writes asked before it */
  CPT_STORE_READ_CONCURRENT, /* beside a long write; it waits its turn where there is no WAL */
} CptStoreAccess;

/* Runs in a transaction, which is rolled back if it sets @error. Returns: (transfer full) (nullable) */
typedef gpointer (*CptStoreFunc) (sqlite3 *db, gpointer data, GError **error);

typedef struct
{
  CptStoreAccess access;
  CptStoreFunc run;
  GDestroyNotify free_data;   /* (nullable): both may be called on any thread */
  GDestroyNotify free_result; /* (nullable) */
} CptStoreJob;

#define CPT_TYPE_STORE (cpt_store_get_type ())
G_DECLARE_FINAL_TYPE (CptStore, cpt_store, CPT, STORE, GObject)

/* Touches nothing until the first job. @schema: static. */
CptStore *cpt_store_new (const char *path, const CptSchema *schema);

const char *cpt_store_get_path (CptStore *self);

/* @job: static. @data: (transfer full). Cancelling interrupts the SQL; a write that was committed
 * all the same is reported as done. */
void cpt_store_run_async (CptStore *self, const CptStoreJob *job, gpointer data, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): what the job returned. */
gpointer cpt_store_run_finish (GAsyncResult *result, GError **error);

/* Runs @job at once and blocks, for a job of another store. @data stays the caller's. @error is never NULL.
 */
gpointer cpt_store_run (CptStore *self, const CptStoreJob *job, gpointer data, GError **error);

/* Completes once the jobs asked before it have, and the file is closed, so that no write-ahead log is left
 * beside it. It does not wait for a concurrent read. Finish with cpt_store_run_finish(). */
void cpt_store_drain_async (CptStore *self, GAsyncReadyCallback callback, gpointer user_data);

/* The schema of desk.db: the journal and the documents. */
const CptSchema *cpt_desk_schema (void);

G_END_DECLS
