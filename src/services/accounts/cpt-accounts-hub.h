/* A desk's registration at the accounts service's hub. It is removed when the desk closes, or by the next
 * start after a crash.
 *
 * Signal "changed" (const char *kind, const char *id): a resource should be read again; @id is (nullable).
 * Signal "state-changed": it was accepted or refused. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNTS_HUB (cpt_accounts_hub_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountsHub, cpt_accounts_hub, CPT, ACCOUNTS_HUB, GObject)

/* Returns: (transfer none) */
CptAccountsHub *cpt_accounts_hub_get (CptDesk *desk);

/* Registers, unless the profile does not ask for it, or it is done or under way. */
void cpt_accounts_hub_start (CptAccountsHub *self);

/* Returns: (nullable): why the latest attempt failed. */
const GError *cpt_accounts_hub_get_error (CptAccountsHub *self);

G_END_DECLS
