#pragma once

#include "model/cpt-record.h"

G_BEGIN_DECLS

/* What narrows the cardholder service's lists. Each field's path is its query key.
 *
 *   associations     role, user-status, holder-status, issuer-id
 *   accounts         account-type, name
 *   transactions     account-id, day or from and to (days in UTC), merchant
 *   payment methods  method-type, valid-state */
#define CPT_TYPE_CARDHOLDERS_FILTER (cpt_cardholders_filter_get_type ())
CPT_DECLARE_RECORD (CptCardholdersFilter, cpt_cardholders_filter, CARDHOLDERS_FILTER)

G_END_DECLS
