/* What the files that speak to PostgreSQL share. All of it blocks. */

#pragma once

#include <libpq-fe.h>

#include "db/cpt-db.h"
#include "db/cpt-server.h"

G_BEGIN_DECLS

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PGconn, PQfinish)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PGresult, PQclear)

/* cpt-server.c */

const CptServerOptions *cpt_server_get_options (CptServer *self);

/* Changes with the login. */
guint cpt_server_get_serial (CptServer *self);

/* For a moment after a failure it fails at once, so that queued jobs do not each wait, unless it @insists.
 * Returns: (transfer full) (nullable): a connection that does not block. */
PGconn *cpt_server_connect (CptServer *self, gboolean insists, GCancellable *cancellable, GError **error);

/* cpt-postgres-connect.c */

/* @password: (nullable). Returns: (transfer full) (nullable) */
PGconn *cpt_postgres_connect (const CptServerOptions *options, const char *login, const char *password,
                              GCancellable *cancellable, GError **error);

/* Returns: FALSE at @deadline, a monotonic time, or once @cancellable (nullable) is cancelled. */
gboolean cpt_postgres_wait (PGconn *connection, GIOCondition condition, gint64 deadline,
                            GCancellable *cancellable);

/* Sends what is queued, and waits until PQgetResult() will not. It gives up after @seconds of silence. */
gboolean cpt_postgres_await_result (PGconn *connection, guint seconds, GCancellable *cancellable);

/* cpt-postgres.c */

/* A connection for jobs. It is made at the first statement, and again when it is lost. */
CptTxn *cpt_postgres_new (CptServer *server);
void cpt_postgres_free (CptTxn *txn);
gpointer cpt_postgres_run_job (CptTxn *txn, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                               GError **error);

/* cpt-postgres-errors.c */

/* Words the failure that @result holds. Returns: FALSE */
gboolean cpt_postgres_fail (const PGresult *result, const CptServerRefusal *refusals, GError **error);

/* The same for the statement that enters the schema. */
gboolean cpt_postgres_fail_to_enter (const PGresult *result, const CptServerRefusal *refusals,
                                     GError **error);

/* @may_have_committed: whether it was lost while a write was being committed. Returns: FALSE */
gboolean cpt_postgres_fail_lost (gboolean may_have_committed, GError **error);

G_END_DECLS
