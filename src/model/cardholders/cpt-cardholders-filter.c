#include "model/cardholders/cpt-cardholders-filter.h"

#include <glib/gi18n.h>

#include "model/cardholders/cpt-association.h"
#include "model/cardholders/cpt-card-rules.h"
#include "model/cardholders/cpt-prepaid-account.h"
#include "model/cpt-rules.h"

#define MAX_SEARCH_LENGTH 256

static void
check_day (CptDraft *draft, const CptField *field)
{
  if (cpt_record_has (cpt_draft_get_record (draft), "from") ||
      cpt_record_has (cpt_draft_get_record (draft), "to"))
    cpt_draft_refuse (draft, field->name, "%s", _ ("Give either one day or a range of days."));
}

static const CptField fields[] = {
  { .name = "role",
    .path = "userAssociationRole",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Role"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_association_roles },
  { .name = "user-status",
    .path = "userAssociationStatus",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("On the user’s side"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_activity_choices },
  { .name = "holder-status",
    .path = "accountHolderAssociationStatus",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("On the cardholder’s side"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_activity_choices },
  { .name = "issuer-id",
    .path = "issuerId",
    .label = N_ ("Issuer id"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_numeric_id },
  { .name = "account-type",
    .path = "accountType",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_prepaid_account_types },
  { .name = "name",
    .path = "name",
    .label = N_ ("Name"),
    .flags = CPT_FIELD_WRITABLE,
    .max_length = MAX_SEARCH_LENGTH },
  { .name = "account-id",
    .label = N_ ("Account number"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_numeric_id },
  { .name = "day",
    .path = "transactionDateTime",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("On this day"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = check_day },
  { .name = "from",
    .path = "min_transactionDateTime",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("First day"),
    .flags = CPT_FIELD_WRITABLE },
  { .name = "to",
    .path = "max_transactionDateTime",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Last day"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_last_day },
  { .name = "merchant",
    .path = "merchantName",
    .label = N_ ("Merchant"),
    .flags = CPT_FIELD_WRITABLE,
    .max_length = MAX_SEARCH_LENGTH },
  { .name = "method-type", .path = "paymentMethodType", .flags = CPT_FIELD_WRITABLE },
  { .name = "valid-state", .path = "validState", .flags = CPT_FIELD_WRITABLE },
};

CPT_DEFINE_RECORD (CptCardholdersFilter, cpt_cardholders_filter, fields)
