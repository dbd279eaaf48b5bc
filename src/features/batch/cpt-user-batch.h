/* Many changes to users, four at a time, each through the journal. */

#pragma once

#include "features/customer/cpt-user-change.h"
#include "net/cpt-throttle.h"

G_BEGIN_DECLS

typedef struct
{
  /* Starts a call that ends with cpt_user_change_finish(). */
  void (*send) (gpointer owner, gpointer item, CptDesk *desk, GAsyncReadyCallback callback,
                gpointer user_data);
  /* @user, @error: (nullable). After a 429 the item is as it was, and may be sent again. */
  void (*ended) (gpointer owner, gpointer item, CptUser *user, const GError *error);
} CptBatchJob;

/* When an earlier change with an unknown outcome stands in an item's way, it is read back first. Cancelling
 * lets the changes under way end. A 429 is waited out, as cpt_batch_get_throttle() says. @owner: an object,
 * the callback's source. @job: static. */
void cpt_batch_run_async (gpointer owner, const CptBatchJob *job, GPtrArray *items, CptDesk *desk,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Fails when the batch stopped early: cancelled, or on an error that the other items would meet too. */
gboolean cpt_batch_run_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) */
CptThrottle *cpt_batch_get_throttle (CptDesk *desk);

/* Whether @error is of that kind. Its item was not changed. */
gboolean cpt_batch_error_stops (const GError *error);

/* Whether a change, or an earlier one in its way, may or may not have been made. @error: (nullable) */
gboolean cpt_batch_error_is_unknown (const GError *error);

G_END_DECLS
