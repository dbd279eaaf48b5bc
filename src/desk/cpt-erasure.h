/* Removes personal data from this computer. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Before a closure: stores the user's IBANs and contacts, by which the transaction that learns of the closure
 * finds their payments and drafts, and marks their corrections in an import. The service is asked only when
 * the desk keeps any. */
void cpt_erasure_prepare_closure_async (CptDesk *desk, const char *user_id, GAsyncReadyCallback callback,
                                        gpointer user_data);

/* After a closure that failed: forgets them again, unless one may still turn out to be done. */
void cpt_erasure_abandon_closure (CptDesk *desk, const char *user_id);

/* Erases the drafts, unfinished imports, notes, recent records and details of ended payments that were last
 * written more than
 * @days ago. @callback: (nullable) */
void cpt_erasure_expire_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data);

/* Empties the profile's folder. It fails with CPT_ERROR_RIVAL while a journal entry is unsettled, and with
 * CPT_ERROR_CONFLICT while another process uses the folder; nothing is touched then. After any other result,
 * @desk stores nothing and must be replaced. */
void cpt_erasure_erase_all_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);

/* Ends the three async calls above. */
gboolean cpt_erasure_finish (GAsyncResult *result, GError **error);

G_END_DECLS
