#include "services/cardholders/cpt-cardholders-filter.h"

#include <glib/gi18n.h>

#include "record/cpt-rules.h"
#include "services/cardholders/cpt-association.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-prepaid-account.h"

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

static CptDate
get_bound (CptCardholdersFilter *self, const char *name)
{
  return cpt_record_get_date (self, cpt_record_has (self, "day") ? "day" : name);
}

/* Returns: 0 for no @day, and at the ends of the calendar. */
static CptDate
to_utc_day (CptDate day, int hour, int minute)
{
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) instant =
      g_date_time_new_local (cpt_date_year (day), cpt_date_month (day), cpt_date_day (day), hour, minute, 0);

  return instant != NULL ? cpt_instant_get_date (instant, utc) : 0;
}

CptCardholdersFilter *
cpt_cardholders_filter_in_utc (CptCardholdersFilter *self)
{
  CptCardholdersFilter *copy = cpt_record_copy (self);
  CptDate from = to_utc_day (get_bound (self, "from"), 0, 0);
  CptDate to = to_utc_day (get_bound (self, "to"), 23, 59);

  cpt_record_set_date (copy, "day", from == to ? from : 0);
  cpt_record_set_date (copy, "from", from == to ? 0 : from);
  cpt_record_set_date (copy, "to", from == to ? 0 : to);
  return copy;
}

gboolean
cpt_cardholders_filter_covers (CptCardholdersFilter *self, GDateTime *instant)
{
  if (instant == NULL)
    return TRUE;

  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();
  CptDate day = cpt_instant_get_date (instant, zone), to = get_bound (self, "to");

  return day >= get_bound (self, "from") && (to == 0 || day <= to);
}
