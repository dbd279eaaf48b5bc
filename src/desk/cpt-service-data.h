/* Which local data came from a service, or was sent to it. A new collection of documents that does belongs in
 * the table of cpt-service-data.c. These block: they are for jobs of desk.db. */

#pragma once

#include "net/cpt-profile.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* Data that cannot be read counts as being there. */
gboolean cpt_service_data_exists (CptTxn *txn, CptServiceId service);

/* Both take a mask of 1 << CptServiceId, and leave the library alone. */
gboolean cpt_service_data_delete (CptTxn *txn, guint services, GError **error);
gboolean cpt_service_data_keep_only (CptTxn *txn, guint services, GError **error);

/* Returns: (transfer full) (nullable): the library beside @txn, unless it has no file yet. */
CptLibrary *cpt_service_data_open_library (CptTxn *txn);

G_END_DECLS
