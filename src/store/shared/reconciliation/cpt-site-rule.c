#include "store/shared/reconciliation/cpt-site-rule.h"

#include <glib/gi18n.h>

#include "db/cpt-sql.h"
#include "formats/cpt-statement-codes.h"
#include "record/cpt-record-json.h"

#define MONEY(key, column)                                                                                   \
  .name = (key), .path = (column), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

static const CptChoice directions[] = {
  { "in", NULL, N_ ("Money in") },
  { "out", NULL, N_ ("Money out") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .path = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "name", .path = "name" },
  { .name = "account", .path = "account", .kind = CPT_FIELD_IBAN },
  { .name = "currency", .path = "currency" },
  { .name = "family", .path = "family", .kind = CPT_FIELD_CHOICE, .choices = cpt_operation_families },
  { .name = "words", .path = "words" },
  { .name = "counterparty", .path = "counterparty" },
  { .name = "direction", .path = "direction", .kind = CPT_FIELD_CHOICE, .choices = directions },
  { MONEY ("min-amount", "min_amount") },
  { MONEY ("max-amount", "max_amount") },
  { MONEY ("limit", "max_difference") },
  { .name = "category", .path = "category" },
};

CPT_DEFINE_RECORD (CptSiteRule, cpt_site_rule, fields)

GListModel *
cpt_site_rule_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT * FROM site_rules ORDER BY place, id", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_SITE_RULE, rows) : NULL;
}
