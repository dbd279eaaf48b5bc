#pragma once

#include <adwaita.h>

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

/* Saves @draft, asking the agent about any conflict. @widget is in a section, and is the callback's source.
 */
void cpt_account_save_async (gpointer widget, CptDraft *draft, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable): the saved resource. Giving up on a conflict is a cancellation. */
CptRecord *cpt_account_save_finish (GAsyncResult *result, GError **error);

typedef void (*CptAccountSaved) (gpointer widget, CptRecord *resource);

/* Opens the form of @draft's kind over @widget, which is in a section, and calls @saved on it afterwards. */
void cpt_account_form_present (gpointer widget, CptDraft *draft, CptAccountSaved saved);

G_END_DECLS
