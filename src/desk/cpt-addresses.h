/* A desk's data is only true of the servers that it came from. This remembers their addresses, and stops the
 * calls to a service whose address has changed, until the agent says whether it moved or is another one.
 *
 * Signal "changed": cpt_addresses_get_changes() gives other services than before. */

#pragma once

#include "desk/cpt-address-change.h"
#include "net/cpt-client.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SERVICE_MOVED,    /* all is kept */
  CPT_SERVICE_REPLACED, /* its data is set aside */
} CptAddressAnswer;

#define CPT_TYPE_ADDRESSES (cpt_addresses_get_type ())
G_DECLARE_FINAL_TYPE (CptAddresses, cpt_addresses, CPT, ADDRESSES, GObject)

/* @store: desk.db. @shared: the same, or the team's. The sample data, whose port changes at each start, is
 * never asked about. */
CptAddresses *cpt_addresses_new (CptProfile *profile, CptDb *store, CptDb *shared);

/* Makes each call of @client wait for a check. */
void cpt_addresses_guard (CptAddresses *self, CptClient *client);

/* Compares the addresses, and remembers those that need no question. */
void cpt_addresses_check_async (CptAddresses *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer user_data);
gboolean cpt_addresses_check_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) (element-type CptAddressChange): what awaits an answer, as of the last check. */
GPtrArray *cpt_addresses_get_changes (CptAddresses *self);

gboolean cpt_addresses_awaits_answer (CptAddresses *self, CptServiceId service);

/* Returns: (transfer none) (nullable): why a call was last stopped. */
const GError *cpt_addresses_get_refusal (CptAddresses *self);

/* Whether CPT_SERVICE_REPLACED is an answer. If not, @error (nullable) says why and what to do. */
gboolean cpt_addresses_can_set_aside (CptAddresses *self, GError **error);

/* Answers for those of @services, a mask of 1 << CptServiceId, that have changed. Open the desk anew
 * afterwards: its parts still have the old data in memory. */
void cpt_addresses_answer_async (CptAddresses *self, guint services, CptAddressAnswer answer,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the CptAddressChanges that were answered. */
GListModel *cpt_addresses_answer_finish (GAsyncResult *result, GError **error);

G_END_DECLS
