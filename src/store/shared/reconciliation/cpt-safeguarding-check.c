#include "store/shared/reconciliation/cpt-safeguarding-check.h"

#include <glib/gi18n.h>

#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"

#define MONEY(key) .name = (key), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

static const CptChoice delays[] = {
  { "overdue", NULL, CPT_NC_ ("account", "Statement overdue"), CPT_TONE_WARNING },
  { NULL },
};

static const CptField balance_fields[] = {
  { .name = "title", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { MONEY ("balance"), .label = N_ ("Balance") },
  { .name = "balance-date", .kind = CPT_FIELD_DATE, .label = N_ ("Balance date") },
  { .name = "delay", .kind = CPT_FIELD_CHOICE, .label = CPT_NC_ ("account", "Delay"), .choices = delays },
};

CPT_DEFINE_RECORD (CptHeldBalance, cpt_held_balance, balance_fields)

static const CptChoice outcomes[] = {
  { "covered", NULL, CPT_NC_ ("safeguarding", "Covered"), CPT_TONE_SUCCESS },
  { "shortfall", NULL, CPT_NC_ ("safeguarding", "Shortfall"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "checked-at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Checked on") },
  { .name = "outcome", .kind = CPT_FIELD_CHOICE, .label = N_ ("Outcome"), .choices = outcomes },
  { .name = "currency", .label = N_ ("Currency") },
  { MONEY ("owed"), .path = "owed", .label = CPT_NC_ ("safeguarding", "Owed") },
  { MONEY ("held"), .path = "held", .label = CPT_NC_ ("safeguarding", "Held") },
  { MONEY ("shortfall"), .label = CPT_NC_ ("safeguarding", "Shortfall") },
  { MONEY ("difference"), .label = N_ ("Difference"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("owed-booked"), .path = "owed_booked", .label = N_ ("Owed, by booked balances") },
  { .name = "customer-count",
    .path = "n_customers",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Customers read") },
  { .name = "owed-count",
    .path = "n_owed",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("With a positive balance") },
  { .name = "began-at", .path = "began_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Reading began") },
  { .name = "ended-at", .path = "ended_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Reading ended") },
  { .name = "accounts",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Bank accounts"),
    .record_type = cpt_held_balance_get_type },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "origin", .path = "origin" },
};

CPT_DEFINE_RECORD (CptSafeguardingCheck, cpt_safeguarding_check, fields)

gboolean
cpt_safeguarding_check_conclude (CptSafeguardingCheck *self, GError **error)
{
  CptMoney difference = *cpt_record_get_money (self, "held"), lack = *cpt_record_get_money (self, "owed");

  lack.minor = -lack.minor;
  if (!cpt_money_add (&difference, &lack, error))
    return FALSE;
  lack = difference;
  lack.minor = difference.minor < 0 ? -MAX (difference.minor, -G_MAXINT64) : 0;
  cpt_record_set_text (self, "currency", CPT_SAFEGUARDING_CURRENCY);
  cpt_record_set_money (self, "difference", &difference);
  cpt_record_set_money (self, "shortfall", &lack);
  cpt_record_set_text (self, "outcome", lack.minor > 0 ? "shortfall" : "covered");
  return TRUE;
}

gboolean
cpt_safeguarding_check_is_short (CptSafeguardingCheck *self)
{
  return cpt_record_is (self, "outcome", "shortfall");
}

char *
cpt_safeguarding_check_explain_delays (CptSafeguardingCheck *self)
{
  g_autoptr (GPtrArray) balances = cpt_record_list_to_array (cpt_record_get_list (self, "accounts"));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < balances->len; i++)
    {
      g_autofree char *day = cpt_record_format (balances->pdata[i], "balance-date");

      if (!cpt_record_has (balances->pdata[i], "delay"))
        continue;
      g_string_append_printf (text, _ ("The balance of “%s” dates from %s, so it may no longer be true."),
                              cpt_record_get_text (balances->pdata[i], "title"), day);
      g_string_append_c (text, '\n');
    }
  return text->len > 0 ? g_strndup (text->str, text->len - 1) : NULL;
}

/* Returns: (transfer full) (nullable) */
static CptSafeguardingCheck *
read_row (CptTxn *txn, JsonNode *row, GError **error)
{
  g_autoptr (CptSafeguardingCheck) self = cpt_record_from_json (CPT_TYPE_SAFEGUARDING_CHECK, row, NULL);
  const char *text = cpt_json_get_string (row, "accounts");
  g_autoptr (JsonNode) balances = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;

  if (self == NULL || balances == NULL || !cpt_record_has (self, "owed") || !cpt_record_has (self, "held") ||
      cpt_record_get_money (self, "owed")->minor < 0)
    {
      cpt_sql_fail_damaged (txn, error);
      return NULL;
    }
  for (guint i = 0; i < cpt_json_get_length (balances); i++)
    {
      g_autoptr (CptHeldBalance) balance =
          cpt_record_restore (CPT_TYPE_HELD_BALANCE, cpt_json_get_item (balances, i));

      cpt_record_append (self, "accounts", balance);
    }
  return cpt_safeguarding_check_conclude (self, error) ? g_steal_pointer (&self) : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
dup_decimal (CptSafeguardingCheck *self, const char *field)
{
  return cpt_record_has (self, field) ? cpt_money_to_decimal (cpt_record_get_money (self, field)) : NULL;
}

CptSafeguardingCheck *
cpt_safeguarding_table_add (CptTxn *txn, CptSafeguardingCheck *check, GError **error)
{
  g_autoptr (GPtrArray) balances = cpt_record_list_to_array (cpt_record_get_list (check, "accounts"));
  g_autoptr (JsonNode) saved = cpt_json_new_array ();

  for (guint i = 0; i < balances->len; i++)
    cpt_json_add (saved, cpt_record_save (balances->pdata[i]));

  g_autofree char *id = g_uuid_string_random (), *accounts = cpt_json_print (saved);
  g_autofree char *began = cpt_sql_format_time (cpt_record_get_instant (check, "began-at"));
  g_autofree char *ended = cpt_sql_format_time (cpt_record_get_instant (check, "ended-at"));
  g_autofree char *owed = dup_decimal (check, "owed"), *booked = dup_decimal (check, "owed-booked");
  g_autofree char *held = dup_decimal (check, "held");
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "INSERT INTO safeguarding_checks (id, agent, created_at, began_at, ended_at, n_customers, n_owed, owed, "
      "owed_booked, held, accounts) VALUES ($1, $2, utc_now (0), $3, $4, $5, $6, $7, $8, $9, $10) RETURNING *",
      "ssssiissss", id, cpt_txn_get_agent (txn), began, ended, cpt_record_get_int (check, "customer-count"),
      cpt_record_get_int (check, "owed-count"), owed, booked, held, accounts);

  return row != NULL ? read_row (txn, row, error) : NULL;
}

GListModel *
cpt_safeguarding_table_list (CptTxn *txn, guint limit, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT * FROM safeguarding_checks ORDER BY created_at DESC, id DESC LIMIT $1", "i",
      (gint64) limit);
  g_autoptr (GListStore) checks = g_list_store_new (CPT_TYPE_SAFEGUARDING_CHECK);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      g_autoptr (CptSafeguardingCheck) check = read_row (txn, cpt_json_get_item (rows, i), error);

      if (check != NULL)
        g_list_store_append (checks, check);
    }
  return *error == NULL ? G_LIST_MODEL (g_steal_pointer (&checks)) : NULL;
}
