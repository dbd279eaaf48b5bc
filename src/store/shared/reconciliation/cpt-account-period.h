/* A period that was closed, and perhaps reopened since. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* "draft", "closed" and "reopened". */
extern const CptChoice cpt_period_states[];

#define CPT_TYPE_ACCOUNT_PERIOD (cpt_account_period_get_type ())
CPT_DECLARE_RECORD (CptAccountPeriod, cpt_account_period, ACCOUNT_PERIOD)

/* What is only stored, and so is no field. Returns: (transfer none) (nullable) */
const char *cpt_account_period_get_column (CptAccountPeriod *self, const char *name);

/* Returns: (transfer full): what the journal and a request call the period of @account that ends on @day. */
char *cpt_account_period_make_target (const char *account, CptDate day);

G_END_DECLS
