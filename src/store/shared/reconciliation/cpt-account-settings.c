#include "store/shared/reconciliation/cpt-account-settings.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-shared-rows.h"
#include "store/shared/reconciliation/cpt-category.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

#define MAX_DAYS 90
#define REQUIRED (CPT_FIELD_UPDATE | CPT_FIELD_REQUIRED)

static void
check_days (CptDraft *draft, const CptField *field)
{
  gint64 days = cpt_record_get_int (cpt_draft_get_record (draft), field->name);

  if (days < 0 || days > MAX_DAYS)
    cpt_draft_refuse (draft, field->name, _ ("Enter a number of days from 0 to %u."), MAX_DAYS);
}

static const CptField fields[] = {
  { .name = "account-key", .path = "account_key" },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "account", .path = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account") },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "days-before",
    .path = "days_before",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Days before"),
    .hint = N_ ("How long before its entry a movement may come."),
    .flags = REQUIRED,
    .rule = check_days },
  { .name = "days-after",
    .path = "days_after",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Days after"),
    .hint = N_ ("How long after its entry a movement may come."),
    .flags = REQUIRED,
    .rule = check_days },
  { .name = "start",
    .path = "start_day",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Reconciled from"),
    .hint = N_ ("Earlier movements are in the books’ opening balance."),
    .flags = CPT_FIELD_UPDATE },
  { .name = "takes-payments",
    .path = "takes_payments",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Followed payments are entries"),
    .hint = N_ ("Turn this off if the imported books already have them."),
    .flags = REQUIRED },
  { .name = "takes-fundings",
    .path = "takes_fundings",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Fundings are entries"),
    .hint = N_ ("One account in each currency can take them."),
    .flags = REQUIRED },
  { .name = "safeguarding",
    .path = "is_safeguarding",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Holds customers’ money"),
    .hint = N_ ("Its balance counts in the safeguarding check."),
    .flags = REQUIRED },
  { .name = "ledger-account",
    .path = "ledger_account",
    .label = N_ ("Ledger account"),
    .hint = N_ ("Usually under 512 in France, and 572 in Spain."),
    .flags = CPT_FIELD_UPDATE,
    .rule = cpt_rule_ledger_account },
};

CPT_DEFINE_RECORD (CptAccountSettings, cpt_account_settings, fields)

CptAccountSettings *
cpt_account_settings_new (const char *account, const char *currency)
{
  CptAccountSettings *self = g_object_new (CPT_TYPE_ACCOUNT_SETTINGS, NULL);
  g_autofree char *key = cpt_account_key_make (account, currency);

  cpt_record_set_text (self, "account-key", key);
  cpt_record_set_int (self, "version", 0);
  cpt_record_set_text (self, "account", account);
  cpt_record_set_text (self, "currency", currency);
  cpt_record_set_int (self, "days-before", 0);
  cpt_record_set_int (self, "days-after", CPT_DEFAULT_DAYS_AFTER);
  cpt_record_set_boolean (self, "takes-payments", TRUE);
  cpt_record_set_boolean (self, "takes-fundings", FALSE);
  cpt_record_set_boolean (self, "safeguarding", FALSE);
  return self;
}

GListModel *
cpt_account_settings_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM account_settings ORDER BY account, currency", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_ACCOUNT_SETTINGS, rows) : NULL;
}

static gboolean
check_fundings (CptTxn *txn, CptAccountSettings *settings, GError **error)
{
  g_autoptr (JsonNode) other = cpt_sql_query_row (
      txn, error,
      "SELECT account FROM account_settings WHERE takes_fundings = 1 AND currency = $1 AND account_key <> $2",
      "ss", cpt_record_get_text (settings, "currency"), cpt_record_get_text (settings, "account-key"));

  if (other == NULL)
    return *error == NULL;

  g_autofree char *number = cpt_iban_format (cpt_json_get_string (other, "account"));
  cpt_fail (error, CPT_ERROR_INVALID, _ ("The account %s already takes the fundings. Turn that off first."),
            number);
  cpt_error_set_detail (*error, CPT_DETAIL_FIELD, "takes-fundings");
  return FALSE;
}

gboolean
cpt_account_settings_table_put (CptTxn *txn, CptAccountSettings *settings, GError **error)
{
  g_autofree char *start =
      cpt_record_has (settings, "start") ? cpt_date_to_iso (cpt_record_get_date (settings, "start")) : NULL;

  if (cpt_record_get_boolean (settings, "takes-fundings") && !check_fundings (txn, settings, error))
    return FALSE;
  return cpt_sql_rows_check_written (
      cpt_sql_query (
          txn, error,
          "INSERT INTO account_settings VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT (account_key) "
          "DO UPDATE SET version = $2, days_before = $5, days_after = $6, start_day = $7, takes_payments = $8, "
          "takes_fundings = $9, is_safeguarding = $10, ledger_account = $11 "
          "WHERE account_settings.version + 1 = $2 RETURNING version",
          "sissiisiiis", cpt_record_get_text (settings, "account-key"),
          cpt_record_get_int (settings, "version") + 1, cpt_record_get_text (settings, "account"),
          cpt_record_get_text (settings, "currency"), cpt_record_get_int (settings, "days-before"),
          cpt_record_get_int (settings, "days-after"), start,
          (gint64) cpt_record_get_boolean (settings, "takes-payments"),
          (gint64) cpt_record_get_boolean (settings, "takes-fundings"),
          (gint64) cpt_record_get_boolean (settings, "safeguarding"),
          cpt_record_get_text (settings, "ledger-account")),
      error);
}
