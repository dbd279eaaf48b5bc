/* Blocking or unblocking a selection of users. Signal "changed": one more has ended. */

#pragma once

#include "features/batch/cpt-user-batch.h"

G_BEGIN_DECLS

/* A user who was not changed, and why. */
#define CPT_TYPE_STATUS_FAILURE (cpt_status_failure_get_type ())
CPT_DECLARE_RECORD (CptStatusFailure, cpt_status_failure, STATUS_FAILURE)

#define CPT_TYPE_STATUS_BATCH (cpt_status_batch_get_type ())
G_DECLARE_FINAL_TYPE (CptStatusBatch, cpt_status_batch, CPT, STATUS_BATCH, GObject)

/* Takes those of @users that @action applies to: only a blocked user is unblocked, and neither a blocked nor
 * a closed one is blocked. Each record is updated once it has changed. */
CptStatusBatch *cpt_status_batch_new (GListModel *users, CptUserAction action);

guint cpt_status_batch_get_n_users (CptStatusBatch *self);
guint cpt_status_batch_get_n_done (CptStatusBatch *self);

/* Returns: (transfer none): of CptStatusFailure. */
GListModel *cpt_status_batch_get_failures (CptStatusBatch *self);

/* Runs once. @reason: (nullable). */
void cpt_status_batch_run_async (CptStatusBatch *self, CptDesk *desk, const char *reason,
                                 GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Fails as cpt_batch_run_finish() does. */
gboolean cpt_status_batch_run_finish (GAsyncResult *result, GError **error);

G_END_DECLS
