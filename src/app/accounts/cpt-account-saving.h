/* Saves a draft, asking the agent about any conflict. */

#pragma once

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

/* @widget is in a section, and is the callback's source. */
void cpt_account_save_async (gpointer widget, CptDraft *draft, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable): the saved resource. Giving up on a conflict is a cancellation. */
CptRecord *cpt_account_save_finish (GAsyncResult *result, GError **error);

G_END_DECLS
