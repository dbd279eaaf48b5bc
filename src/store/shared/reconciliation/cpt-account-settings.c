#include "store/shared/reconciliation/cpt-account-settings.h"

#include <glib/gi18n.h>

#include "record/cpt-record-json.h"
#include "store/shared/cpt-shared-rows.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

static const CptField fields[] = {
  { .name = "account-key", .path = "account_key" },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "account", .path = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account") },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "days-before", .path = "days_before", .kind = CPT_FIELD_INTEGER },
  { .name = "days-after", .path = "days_after", .kind = CPT_FIELD_INTEGER },
  { .name = "start", .path = "start_day", .kind = CPT_FIELD_DATE },
  { .name = "takes-payments", .path = "takes_payments", .kind = CPT_FIELD_BOOLEAN },
  { .name = "takes-fundings", .path = "takes_fundings", .kind = CPT_FIELD_BOOLEAN },
  { .name = "safeguarding", .path = "is_safeguarding", .kind = CPT_FIELD_BOOLEAN },
  { .name = "ledger-account", .path = "ledger_account" },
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

gboolean
cpt_account_settings_table_put (CptTxn *txn, CptAccountSettings *settings, GError **error)
{
  g_autofree char *start =
      cpt_record_has (settings, "start") ? cpt_date_to_iso (cpt_record_get_date (settings, "start")) : NULL;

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
