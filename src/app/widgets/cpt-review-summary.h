/* Who pays, and what stands against sending the money. It starts by saying that the payer is being checked.
 */

#pragma once

#include <adwaita.h>

#include "features/review/cpt-review.h"

G_BEGIN_DECLS

#define CPT_TYPE_REVIEW_SUMMARY (cpt_review_summary_get_type ())
G_DECLARE_FINAL_TYPE (CptReviewSummary, cpt_review_summary, CPT, REVIEW_SUMMARY, GtkBox)

/* Call it once, with either @review or @error. */
void cpt_review_summary_show (CptReviewSummary *self, CptReview *review, const GError *error);

G_END_DECLS
