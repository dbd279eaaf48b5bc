/* One account or billing setting, with what can be done to it. It lives in a section.
 *
 * Signals: "changed", when the agent changed it; "deleted". */

#pragma once

#include <adwaita.h>

#include "services/accounts/cpt-account-reference.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNT_PAGE (cpt_account_page_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountPage, cpt_account_page, CPT, ACCOUNT_PAGE, AdwBin)

/* @id: (nullable): NULL shows nothing. */
void cpt_account_page_show (CptAccountPage *self, const CptAccountKind *kind, const char *id);

/* Finds what @reference points to, and goes there. */
void cpt_account_page_follow (CptAccountPage *self, CptAccountReference *reference);

/* Returns: (nullable) */
const char *cpt_account_page_get_id (CptAccountPage *self);

/* Reads it again, leaving it in view meanwhile. */
void cpt_account_page_refresh (CptAccountPage *self);

/* Whether the latest load or refresh failed. */
gboolean cpt_account_page_has_failed (CptAccountPage *self);

G_END_DECLS
