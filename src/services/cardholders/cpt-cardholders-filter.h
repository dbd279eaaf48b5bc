#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* What narrows the cardholder service's lists. Each field's path is its query key.
 *
 *   associations     role, user-status, holder-status, issuer-id
 *   accounts         account-type, name
 *   transactions     account-id, day or from and to (the desk's days), merchant
 *   payment methods  method-type, valid-state */
#define CPT_TYPE_CARDHOLDERS_FILTER (cpt_cardholders_filter_get_type ())
CPT_DECLARE_RECORD (CptCardholdersFilter, cpt_cardholders_filter, CARDHOLDERS_FILTER)

/* The service takes whole days in UTC.
 * Returns: (transfer full): a copy whose days are the fewest of those that hold the desk's. */
CptCardholdersFilter *cpt_cardholders_filter_in_utc (CptCardholdersFilter *self);

/* Whether @instant falls on the filter's days. @instant: (nullable): an unknown time is never hidden. */
gboolean cpt_cardholders_filter_covers (CptCardholdersFilter *self, GDateTime *instant);

G_END_DECLS
