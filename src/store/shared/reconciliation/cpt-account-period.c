#include "store/shared/reconciliation/cpt-account-period.h"

#include <glib/gi18n.h>

#define MONEY(key, column)                                                                                   \
  .name = (key), .path = (column), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

const CptChoice cpt_period_states[] = {
  { "draft", NULL, CPT_NC_ ("period", "Draft"), CPT_TONE_PROGRESS },
  { "closed", NULL, CPT_NC_ ("period", "Closed"), CPT_TONE_SUCCESS },
  { "reopened", NULL, CPT_NC_ ("period", "Reopened"), CPT_TONE_NEUTRAL },
  { NULL },
};

static char *
compute_state (CptRecord *self)
{
  return g_strdup (cpt_record_has (self, "reopened-at") ? "reopened" : "closed");
}

static const CptField fields[] = {
  { .name = "id",
    .path = "id",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "account",
    .path = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "from", .path = "from_day", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("period", "From") },
  { .name = "to", .path = "last_day", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("period", "Up to") },
  { .name = "state",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = cpt_period_states,
    .compute = compute_state },
  { MONEY ("bank-balance", "bank_balance"), .label = N_ ("Balance at the bank") },
  { MONEY ("books-balance", "books_balance"), .label = N_ ("Balance in the books") },
  { .name = "carried-count",
    .path = "n_carried",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Items carried forward") },
  { .name = "prepared-by", .path = "prepared_by", .label = N_ ("Prepared by") },
  { .name = "prepared-at", .path = "prepared_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Prepared on") },
  { .name = "origin", .path = "origin", .label = N_ ("Closed alone by") },
  { .name = "reviewed-by", .path = "reviewed_by", .label = N_ ("Reviewed by") },
  { .name = "closed-at",
    .path = "closed_at",
    .kind = CPT_FIELD_INSTANT,
    .label = CPT_NC_ ("period", "Closed on") },
  { .name = "reopened-by", .path = "reopened_by", .label = N_ ("Reopened by") },
  { .name = "reopened-at", .path = "reopened_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Reopened on") },
  { .name = "reason", .path = "reopening_reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptAccountPeriod, cpt_account_period, fields)

const char *
cpt_account_period_get_column (CptAccountPeriod *self, const char *name)
{
  return cpt_json_get_string (cpt_record_get_source (self), name);
}

char *
cpt_account_period_make_target (const char *account, CptDate day)
{
  g_autofree char *iso = cpt_date_to_iso (day);

  return g_strjoin ("/", account, iso, NULL);
}
