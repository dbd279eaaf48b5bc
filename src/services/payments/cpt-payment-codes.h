/* The words of the payments service, for field tables. */

#pragma once

#include "record/cpt-field.h"

G_BEGIN_DECLS

extern const CptChoice cpt_payment_statuses[];
extern const CptChoice cpt_payment_directions[];
extern const CptChoice cpt_payment_creditor_types[];
extern const CptChoice cpt_payment_origins[];
extern const CptChoice cpt_payment_rejections[];

/* What an ISO 20022 status reason means. @code: (nullable). Returns: (nullable): translated. */
const char *cpt_payment_failure_get_name (const char *code);

/* What the agent can do about it. @code: (nullable). Returns: translated. */
const char *cpt_payment_failure_get_advice (const char *code);

G_END_DECLS
