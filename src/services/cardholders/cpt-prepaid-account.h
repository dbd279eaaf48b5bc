#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* "point" or "unit". */
extern const CptChoice cpt_prepaid_account_types[];

#define CPT_TYPE_PREPAID_ACCOUNT (cpt_prepaid_account_get_type ())
CPT_DECLARE_RECORD (CptPrepaidAccount, cpt_prepaid_account, PREPAID_ACCOUNT)

/* Returns: (nullable): why the account cannot be funded, translated. */
const char *cpt_prepaid_account_get_funding_refusal (CptPrepaidAccount *self);

/* Money as money; XXX as "12 units" or "12 points", after @account_type (nullable).
 * Returns: (transfer full) */
char *cpt_prepaid_format_amount (const CptMoney *amount, const char *account_type, gboolean with_plus);

/* The same as the format_money of a record that has an "account-type". */
char *cpt_prepaid_format_field (CptRecord *record, const CptField *field);

/* Gives @object (nullable) whichever of its two currency codes it lacks. */
void cpt_prepaid_complete_currency (JsonNode *object);

/* Returns: (transfer full): that of a funding; see cpt-basis.h. */
char *cpt_prepaid_account_dup_basis (CptPrepaidAccount *self);

G_END_DECLS
