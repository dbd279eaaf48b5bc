/* A tick for each bank account, which marks it as holding customers' money. */

#pragma once

#include <gtk/gtk.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_SAFEGUARDING_ACCOUNTS (cpt_safeguarding_accounts_get_type ())
G_DECLARE_FINAL_TYPE (CptSafeguardingAccounts, cpt_safeguarding_accounts, CPT, SAFEGUARDING_ACCOUNTS, GtkBox)

void cpt_safeguarding_accounts_show (CptSafeguardingAccounts *self, CptBoard *board);

guint cpt_safeguarding_accounts_count_offered (CptSafeguardingAccounts *self);
guint cpt_safeguarding_accounts_count_marked (CptSafeguardingAccounts *self);

G_END_DECLS
