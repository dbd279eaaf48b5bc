/* What an agent should know before money leaves. */

#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* "payer": the CptUser, when one was found. "payment": the CptPayment, for one. "refusal": why nothing may be
 * sent. "warnings": translated sentences, one on each line. */
#define CPT_TYPE_REVIEW (cpt_review_get_type ())
CPT_DECLARE_RECORD (CptReview, cpt_review, REVIEW)

/* Refuses a payer who is blocked, frozen or closed, and warns when that cannot be told.
 * @payer: (nullable). @failure: (nullable): why the search for them failed. */
void cpt_review_set_payer (CptReview *self, CptUser *payer, const GError *failure);

void cpt_review_warn (CptReview *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Fails with the refusal. */
gboolean cpt_review_check (CptReview *self, GError **error);

G_END_DECLS
