/* A review, for someone who is about to send money or has just sent it. Everything goes to standard error. */

#pragma once

#include "features/review/cpt-review.h"

G_BEGIN_DECLS

/* Says each field of @record, among the NULL-terminated @names, that is set. */
void cpt_cli_say_fields (gpointer record, const char *const *names);

/* Says the payment if it has one, who pays, then the warnings. Fails with the refusal. */
gboolean cpt_cli_show_review (CptReview *review, GError **error);

void cpt_cli_say_warnings (CptReview *review);

G_END_DECLS
