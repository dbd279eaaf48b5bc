/* The record that a request is about, with the fields and the warnings that its author was shown. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/approvals/cpt-approval-grant.h"

G_BEGIN_DECLS

/* Returns: (transfer floating) (nullable): NULL when @review has nothing but its request. */
GtkWidget *cpt_approval_subject_new (CptApprovalReview *review);

/* Returns: (transfer floating): what a question repeats of @approval and of its @review. */
GtkWidget *cpt_approval_summary_new (CptApproval *approval, CptApprovalReview *review);

G_END_DECLS
