/* What a draft cannot check alone, as it depends on what is stored. For cpt-site-change.c, in its
 * transaction. Each fails with CPT_DETAIL_FIELD, or with CPT_ERROR_TOO_LARGE. */

#pragma once

#include "features/reconciliation/engine/cpt-terms.h"

G_BEGIN_DECLS

/* Refuses what would change the books of a closed period. */
gboolean cpt_site_check_settings (CptTxn *txn, CptAccountSettings *stored, CptAccountSettings *wanted,
                                  GError **error);

/* @rules, @categories: all that are stored. */
gboolean cpt_site_check_rule (CptTxn *txn, const GPtrArray *rules, CptSiteRule *wanted, GError **error);

/* Refuses a name that is taken, and gives a new category its "id". */
gboolean cpt_site_name_category (const GPtrArray *categories, CptCategory *wanted, GError **error);

G_END_DECLS
