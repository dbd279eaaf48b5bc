/* What the site and its people have said: all that the engine takes beside the items. Counted, and never
 * changed once it is shared. */

#pragma once

#include "features/reconciliation/engine/cpt-items.h"
#include "store/shared/reconciliation/cpt-account-settings.h"
#include "store/shared/reconciliation/cpt-category.h"
#include "store/shared/reconciliation/cpt-decision-table.h"
#include "store/shared/reconciliation/cpt-item-note-table.h"
#include "store/shared/reconciliation/cpt-period-table.h"
#include "store/shared/reconciliation/cpt-site-rule.h"

G_BEGIN_DECLS

typedef struct
{
  GPtrArray *decisions;  /* of CptStoredDecision */
  GPtrArray *notes;      /* of CptItemNote */
  GPtrArray *periods;    /* of CptClosedPeriod, earliest first */
  GPtrArray *settings;   /* of CptAccountSettings */
  GPtrArray *site_rules; /* of CptSiteRule, in order */
  GPtrArray *categories; /* of CptCategory */
} CptTerms;

/* Returns: (transfer full): with nothing in it. */
CptTerms *cpt_terms_new (void);

/* Returns: (transfer full): its decisions, notes and site rules are in arrays of its own, and may be changed.
 */
CptTerms *cpt_terms_copy (const CptTerms *self);
CptTerms *cpt_terms_ref (CptTerms *self);
void cpt_terms_unref (CptTerms *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptTerms, cpt_terms_unref)

/* Returns: (transfer none) (nullable): NULL for the defaults. */
CptAccountSettings *cpt_terms_find_settings (const CptTerms *self, const CptBankAccount *account);

/* Returns: (transfer full): the defaults, unless the site has set others. */
CptAccountSettings *cpt_terms_dup_settings (const CptTerms *self, const CptBankAccount *account);

/* Returns: the last day that is closed, or 0. */
CptDate cpt_terms_get_closed_day (const CptTerms *self, const CptBankAccount *account);

/* @id: (nullable). Returns: (transfer none) (nullable) */
CptCategory *cpt_terms_find_category (const CptTerms *self, const char *id);

G_END_DECLS
