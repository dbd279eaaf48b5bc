/* For work that goes to and fro between databases on a thread of its own. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* cpt_db_run(), which @cancellable (nullable) interrupts as it does cpt_db_run_async(). A server must have
 * been resumed. */
gpointer cpt_db_run_cancellable (CptDb *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                                 GError **error);

G_END_DECLS
