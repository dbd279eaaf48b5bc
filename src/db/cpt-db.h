/* One versioned database, used only from worker threads: an SQLite file that is private to the Unix user, or
 * a team's PostgreSQL. */

#pragma once

#include "db/cpt-server.h"

G_BEGIN_DECLS

/* One transaction. Code above store/ only hands it to the stores' typed calls. */
typedef struct _CptTxn CptTxn;

/* One step towards a version. All the steps that a file lacks run in one transaction. */
typedef struct
{
  guint version;
  const char *script;                                /* (nullable): the path of an SQL resource */
  gboolean (*convert) (CptTxn *txn, GError **error); /* (nullable): then, what SQL alone cannot do */
} CptMigration;

typedef struct
{
  const char *pragmas; /* for each new connection */
  GResource *(*get_scripts) (void);
  /* Add to the end; never change one that was released. */
  const CptMigration *migrations;
  guint n_migrations;
  gboolean wants_wal; /* a write-ahead log, where the file system allows one */
} CptSchema;

typedef enum
{
  CPT_DB_WRITE,            /* one at a time, in the order asked */
  CPT_DB_WRITE_CONCURRENT, /* in that order too, but on a server beside the like of other desks */
  CPT_DB_SET_UP,           /* on a server, whose schema may be missing or old */
  CPT_DB_READ,             /* in that same order, so it sees the writes asked before it */
  CPT_DB_READ_CONCURRENT,  /* beside a long write; it waits its turn where there is no WAL */
} CptDbAccess;

static inline gboolean
cpt_db_access_writes (CptDbAccess access)
{
  return access != CPT_DB_READ && access != CPT_DB_READ_CONCURRENT;
}

/* Runs in a transaction, which is rolled back if it sets @error. Returns: (transfer full) (nullable) */
typedef gpointer (*CptDbFunc) (CptTxn *txn, gpointer data, GError **error);

typedef struct
{
  CptDbAccess access;
  CptDbFunc run;
  GDestroyNotify free_data;   /* (nullable): both may be called on any thread */
  GDestroyNotify free_result; /* (nullable) */
} CptDbJob;

#define CPT_TYPE_DB (cpt_db_get_type ())
G_DECLARE_FINAL_TYPE (CptDb, cpt_db, CPT, DB, GObject)

/* Touches nothing until the first job. @schema: static. */
CptDb *cpt_db_new (const char *path, const CptSchema *schema);

/* Its jobs wait until cpt_db_resume(). The first of them emits "wanted". */
CptDb *cpt_db_new_for_server (CptServer *server);
void cpt_db_resume (CptDb *self);

gboolean cpt_db_is_on_server (CptDb *self);

/* Both are for a file. */
const char *cpt_db_get_path (CptDb *self);
guint cpt_db_get_newest_version (CptDb *self);

/* @job: static. @data: (transfer full). Cancelling interrupts the SQL; a write that was committed
 * all the same is reported as done. */
void cpt_db_run_async (CptDb *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_db_run_async(), for a typed finish function: both check that @result is of @job.
 * Returns: (transfer full) (nullable): what the job returned. */
gpointer cpt_db_finish_job (const CptDbJob *job, GAsyncResult *result, GError **error);

/* For a job that returns nothing. */
gboolean cpt_db_finish_empty_job (const CptDbJob *job, GAsyncResult *result, GError **error);

/* Runs a write that nobody waits for, and logs its failure. @job: static, and without a result. */
void cpt_db_run_unattended (CptDb *db, const CptDbJob *job, gpointer data);

/* Runs @job at once and blocks, for a job of another store. @data stays the caller's. @error is never NULL.
 */
gpointer cpt_db_run (CptDb *self, const CptDbJob *job, gpointer data, GError **error);

/* Completes once the jobs asked before it have, and the file is closed, so that no write-ahead log is left
 * beside it. It does not wait for a concurrent read. */
void cpt_db_drain_async (CptDb *self, GAsyncReadyCallback callback, gpointer user_data);
void cpt_db_drain_finish (GAsyncResult *result);

/* Returns: (transfer full): the desk's folder on this computer. */
char *cpt_txn_dup_folder (CptTxn *txn);

/* Who the database takes this person for. Returns: (transfer none) */
const char *cpt_txn_get_agent (CptTxn *txn);

gboolean cpt_txn_is_on_server (CptTxn *txn);

G_END_DECLS
