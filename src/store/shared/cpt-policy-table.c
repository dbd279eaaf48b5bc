#include "store/shared/cpt-policy-table.h"

#include <glib/gi18n.h>

#include "db/cpt-sql.h"
#include "record/cpt-draft.h"
#include "record/cpt-record-json.h"
#include "store/shared/cases/cpt-case.h"

#define MOST_DAYS 36500
#define EDITED (CPT_FIELD_UPDATE | CPT_FIELD_REQUIRED)
#define THRESHOLD_HINT N_ ("Also when a customer’s total for the day reaches it. With 0, each one waits.")

static void
check_days (CptDraft *draft, const CptField *field)
{
  gint64 days = cpt_record_get_int (cpt_draft_get_record (draft), field->name);

  if (days < 0 || days > MOST_DAYS)
    cpt_draft_refuse (draft, field->name, _ ("Type a whole number from 0 to %u."), MOST_DAYS);
}

static const CptField fields[] = {
  { .name = "payment-threshold",
    .path = "payment-threshold",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("A payment waits from"),
    .hint = THRESHOLD_HINT,
    .flags = EDITED },
  { .name = "funding-threshold",
    .path = "funding-threshold",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("A funding waits from"),
    .hint = THRESHOLD_HINT,
    .flags = EDITED },
  { .name = "approve-user-closure",
    .path = "approve-user-closure",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Closing a user waits"),
    .flags = EDITED },
  { .name = "approve-settlement",
    .path = "approve-settlement",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Settling an outcome by hand waits"),
    .flags = EDITED },
  { .name = "approve-period-closure",
    .path = "approve-period-closure",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Closing a period waits"),
    .flags = EDITED },
  { .name = "time-zone",
    .path = "time-zone",
    .label = N_ ("Time zone"),
    .hint = N_ ("A day’s total starts again at midnight there"),
    .flags = EDITED,
    .max_length = 64 },
  { .name = "retention-days",
    .path = "retention-days",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Days to keep notes and the details of payments"),
    .hint = N_ ("With 0, they stay until their customer is closed"),
    .flags = EDITED,
    .rule = check_days },
  { .name = "case-retention-years",
    .path = "case-retention-years",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Years to keep closed cases"),
    .hint = N_ ("With 0, they are kept for good"),
    .flags = EDITED,
    .rule = cpt_rule_case_years },
};

CPT_DEFINE_RECORD (CptPolicy, cpt_policy, fields)

CptPolicy *
cpt_policy_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT name, value FROM policy", "");
  g_autoptr (JsonNode) values = cpt_json_new_object ();

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    cpt_json_set_string (values, cpt_json_get_string (cpt_json_get_item (rows, i), "name"),
                         cpt_json_get_string (cpt_json_get_item (rows, i), "value"));
  return rows != NULL ? cpt_record_from_json (CPT_TYPE_POLICY, values, error) : NULL;
}

gboolean
cpt_policy_table_save (CptTxn *txn, CptPolicy *before, CptPolicy *after, GError **error)
{
  g_autoptr (JsonNode) values = cpt_record_to_wire (after, CPT_DIALECT_MAIN);

  if (!cpt_sql_run (txn, error, "SELECT require_owner ()", ""))
    return FALSE;
  CPT_FOR_EACH_FIELD (field, after)
    {
      g_autofree char *value = field->kind == CPT_FIELD_MONEY
                                   ? cpt_money_to_decimal (cpt_record_get_money (after, field->name))
                                   : cpt_json_dup_text (values, field->path);

      if (!cpt_record_field_equal (before, after, field->name) &&
          !cpt_sql_run (txn, error, "SELECT set_policy ($1, $2)", "ss", field->name, value))
        return FALSE;
    }
  return TRUE;
}
