/* The rows of the Rules tab. Each is (transfer floating). Their buttons activate the page's "site" actions,
 * and are named after what they do, so that the focus can find them again. */

#pragma once

#include <gtk/gtk.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* @rule: from cpt_site_rules_count_async(). */
GtkWidget *cpt_site_rule_row_new (const CptTerms *terms, CptSiteRule *rule);
GtkWidget *cpt_site_account_row_new (const CptTerms *terms, const CptBankAccount *account);
GtkWidget *cpt_site_category_row_new (CptCategory *category);

G_END_DECLS
