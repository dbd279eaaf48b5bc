#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Names the customer of the followed payments that have an IBAN and no name yet, the latest first. It is
 * apart from reading them, so that a slow users service holds no payment back. It asks once for each IBAN,
 * and stops at the first failure. The next call goes on from there. */
void cpt_payments_name_customers_async (CptDesk *desk, GCancellable *cancellable,
                                        GAsyncReadyCallback callback, gpointer user_data);

/* It fails only when it was cancelled. */
gboolean cpt_payments_name_customers_finish (GAsyncResult *result, GError **error);

/* Does so now, and again as payments come, until @desk closes. */
void cpt_payments_keep_customers_named (CptDesk *desk);

G_END_DECLS
