#pragma once

#include "app/widgets/cpt-dialogs.h"
#include "features/freeze/cpt-closure-review.h"

G_BEGIN_DECLS

/* Says that the complaint of @review keeps the customer from being closed, and offers to show it. */
void cpt_closure_show_refusal (gpointer parent, CptClosureReview *review);

/* Asks the agent to confirm the closure of the user of @review. cpt_ask_dup_reason() takes its result. It
 * starts from the reason that @parent keeps under the user's id. */
void cpt_closure_confirm_async (gpointer parent, CptDesk *desk, CptClosureReview *review,
                                GAsyncReadyCallback callback, gpointer user_data);
CptAnswer cpt_closure_confirm_finish (GAsyncResult *result);

G_END_DECLS
