/* Removes personal data from this computer. */

#pragma once

#include "tasks/cpt-desk.h"

G_BEGIN_DECLS

/* Before a closure: stores the user's IBANs, by which the transaction that learns of the closure finds their
 * payments. The service is asked only when the desk follows a payment. */
void cpt_erasure_prepare_closure_async (CptDesk *desk, const char *user_id, GAsyncReadyCallback callback,
                                        gpointer user_data);

/* Erases the drafts, notes, recent records and details of ended payments that were last written more than
 * @days ago. @callback: (nullable) */
void cpt_erasure_expire_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data);

/* Empties the profile's folder. It fails with CPT_ERROR_RIVAL while a journal entry is unsettled, and with
 * CPT_ERROR_CONFLICT while another process uses the folder; nothing is touched then. After any other result,
 * @desk stores nothing and must be replaced. */
void cpt_erasure_erase_all_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);

/* Ends the three calls above. */
gboolean cpt_erasure_finish (GAsyncResult *result, GError **error);

G_END_DECLS
