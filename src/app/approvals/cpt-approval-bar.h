/* On a record's page: says that a request about it is open, and whose turn it is. It is hidden otherwise. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_APPROVAL_BAR (cpt_approval_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptApprovalBar, cpt_approval_bar, CPT, APPROVAL_BAR, GtkBox)

/* Follows the requests for @action (static) on @target (nullable). @desk: always the same. */
void cpt_approval_bar_follow (CptApprovalBar *self, CptDesk *desk, const char *action, const char *target);

G_END_DECLS
