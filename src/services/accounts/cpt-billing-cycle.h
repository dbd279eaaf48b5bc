#pragma once

#include "services/accounts/cpt-account-kind.h"

G_BEGIN_DECLS

#define CPT_TYPE_BILLING_CYCLE (cpt_billing_cycle_get_type ())
G_DECLARE_FINAL_TYPE (CptBillingCycle, cpt_billing_cycle, CPT, BILLING_CYCLE, CptAccountResource)

/* The days of one period: "start", "billing", "mailing" and "due". */
#define CPT_TYPE_BILLING_DATES (cpt_billing_dates_get_type ())
CPT_DECLARE_RECORD (CptBillingDates, cpt_billing_dates, BILLING_DATES)

/* The next @count periods that are billed from @today on, while the cycle is valid. Periods follow the
 * calendar: weeks from Monday, months from January. Returns: (transfer full): empty for an unknown frequency.
 */
GListModel *cpt_billing_cycle_preview (CptBillingCycle *self, CptDate today, guint count);

G_END_DECLS
