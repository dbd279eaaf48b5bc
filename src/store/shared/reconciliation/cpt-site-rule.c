#include "store/shared/reconciliation/cpt-site-rule.h"

#include <glib/gi18n.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "db/cpt-sql.h"
#include "formats/cpt-statement-codes.h"
#include "record/cpt-record-json.h"
#include "record/cpt-rules.h"

#define WRITABLE CPT_FIELD_WRITABLE
#define MONEY(key, column)                                                                                   \
  .name = (key), .path = (column), .kind = CPT_FIELD_MONEY, .currency_field = "currency", .flags = WRITABLE, \
  .rule = cpt_rule_positive_amount

static const CptChoice directions[] = {
  { "in", NULL, N_ ("Money in") },
  { "out", NULL, N_ ("Money out") },
  { NULL },
};

/* Punctuation alone would fit every movement. */
static void
check_words (CptDraft *draft, const CptField *field)
{
  g_autofree char *key = cpt_text_key (cpt_record_get_text (cpt_draft_get_record (draft), field->name));

  if (*key == '\0')
    cpt_draft_refuse (draft, field->name, _ ("Enter at least one word."));
}

static void
check_currency (CptDraft *draft, const CptField *field)
{
  if (!cpt_currency_is_known (cpt_record_get_text (cpt_draft_get_record (draft), field->name)))
    cpt_draft_refuse (draft, field->name, _ ("Enter a currency’s code in capitals, such as EUR."));
}

static char *
compute_criteria (CptRecord *self)
{
  static const char *const names[] = { "family",     "direction",  "words", "counterparty",
                                       "min-amount", "max-amount", "limit", "account" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const CptField *field = cpt_record_get_field (self, names[i]);

      if (!cpt_record_has (self, names[i]))
        continue;

      g_autofree char *value = g_str_equal (names[i], "account")
                                   ? cpt_iban_format (cpt_record_get_text (self, "account"))
                                   : cpt_record_format (self, names[i]);
      g_string_append (text, text->len > 0 ? " · " : "");
      if (field->kind == CPT_FIELD_CHOICE)
        g_string_append (text, value);
      else
        g_string_append_printf (text, _ ("%s: %s"), cpt_field_get_label (field), value);
    }
  return g_string_free (text, FALSE);
}

static const CptField fields[] = {
  { .name = "id",
    .path = "id",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "place", .path = "place", .kind = CPT_FIELD_INTEGER, .label = N_ ("Place in the order") },
  { .name = "name",
    .path = "name",
    .label = N_ ("Name"),
    .flags = WRITABLE | CPT_FIELD_REQUIRED,
    .max_length = 80 },
  { .name = "account", .path = "account", .label = N_ ("Account"), .flags = WRITABLE | CPT_FIELD_PERSONAL },
  { .name = "currency",
    .path = "currency",
    .label = N_ ("Currency of the amounts"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = check_currency },
  { .name = "family",
    .path = "family",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .flags = WRITABLE,
    .choices = cpt_operation_families },
  { .name = "words",
    .path = "words",
    .label = N_ ("Words"),
    .hint = N_ ("All of them, whole and in any order, in the label, the references or the message."),
    .flags = WRITABLE,
    .max_length = 200,
    .rule = check_words },
  { .name = "counterparty",
    .path = "counterparty",
    .label = N_ ("Counterparty"),
    .flags = WRITABLE | CPT_FIELD_PERSONAL,
    .max_length = 200,
    .rule = check_words },
  { .name = "direction",
    .path = "direction",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Direction"),
    .flags = WRITABLE,
    .choices = directions },
  { MONEY ("min-amount", "min_amount"), .label = N_ ("Smallest amount") },
  { MONEY ("max-amount", "max_amount"), .label = N_ ("Largest amount") },
  { MONEY ("limit", "max_difference"), .label = N_ ("Largest difference"),
    .hint = N_ ("With this, the rule adjusts near matches instead of explaining.") },
  { .name = "category",
    .path = "category",
    .label = N_ ("Category"),
    .flags = WRITABLE | CPT_FIELD_REQUIRED },
  { .name = "criteria", .label = N_ ("Criteria"), .flags = CPT_FIELD_PERSONAL, .compute = compute_criteria },
  { .name = "takes", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
};

CPT_DEFINE_FINAL_RECORD (CptSiteRule, cpt_site_rule, CptRecord, CPT_TYPE_RECORD)

static void
fill_defaults (CptDraft *draft)
{
  cpt_record_set_text (cpt_draft_get_record (draft), "currency", "EUR");
}

gboolean
cpt_site_rule_is_bounded (CptSiteRule *self)
{
  static const char *const bounds[] = { "family", "words", "counterparty", "max-amount", "limit" };

  for (guint i = 0; i < G_N_ELEMENTS (bounds); i++)
    if (cpt_record_has (self, bounds[i]))
      return TRUE;
  return FALSE;
}

static void
check (CptDraft *draft)
{
  CptSiteRule *self = cpt_draft_get_record (draft);

  if (!cpt_site_rule_is_bounded (self))
    cpt_draft_refuse (
        draft, "words",
        _ ("Give words, a type, a counterparty or a largest amount, so that the rule does not explain everything."));
  if (cpt_record_has (self, "max-amount") && cpt_record_has (self, "min-amount") &&
      cpt_record_get_money (self, "min-amount")->minor > cpt_record_get_money (self, "max-amount")->minor)
    cpt_draft_refuse (draft, "max-amount", _ ("This is less than the smallest amount."));
}

static void
cpt_site_rule_class_init (CptSiteRuleClass *klass)
{
  CPT_RECORD_CLASS (klass)->fill_defaults = fill_defaults;
  CPT_RECORD_CLASS (klass)->check = check;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

GListModel *
cpt_site_rule_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM site_rules WHERE removed_at IS NULL ORDER BY place, id", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_SITE_RULE, rows) : NULL;
}

static char *
dup_decimal (CptSiteRule *rule, const char *field)
{
  return cpt_record_has (rule, field) ? cpt_money_to_decimal (cpt_record_get_money (rule, field)) : NULL;
}

gboolean
cpt_site_rule_table_put (CptTxn *txn, CptSiteRule *rule, GError **error)
{
  g_autofree char *least = dup_decimal (rule, "min-amount"), *most = dup_decimal (rule, "max-amount"),
                  *limit = dup_decimal (rule, "limit"), *token = g_uuid_string_random ();
  const gint64 id = cpt_record_get_int (rule, "id");
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "INSERT INTO site_rules VALUES (COALESCE ($1, (SELECT COALESCE (MAX (id), 0) + 1 FROM site_rules)), 1, "
      "(SELECT COUNT (*) + 1 FROM site_rules WHERE removed_at IS NULL), $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, NULL) "
      "ON CONFLICT (id) DO UPDATE SET version = site_rules.version + 1, name = $2, account = $3, family = $5, words = $6, "
      "counterparty = $7, direction = $8, min_amount = $9, max_amount = $10, max_difference = $11, category = $12 "
      "RETURNING id, place",
      "nssssssssssss", id != 0 ? &id : NULL, cpt_record_get_text (rule, "name"),
      cpt_record_get_text (rule, "account"), cpt_record_get_text (rule, "currency"),
      cpt_record_get_text (rule, "family"), cpt_record_get_text (rule, "words"),
      cpt_record_get_text (rule, "counterparty"), cpt_record_get_text (rule, "direction"), least, most, limit,
      cpt_record_get_text (rule, "category"), token);

  cpt_record_set_int (rule, "id", cpt_json_get_int (row, "id", 0));
  cpt_record_set_int (rule, "place", cpt_json_get_int (row, "place", 0));
  return row != NULL;
}

gboolean
cpt_site_rule_table_move (CptTxn *txn, gint64 from, gint64 to, GError **error)
{
  return cpt_sql_run (txn, error,
                      "UPDATE site_rules SET place = CASE WHEN place = $1 THEN $2 ELSE place + $3 END "
                      "WHERE removed_at IS NULL AND place BETWEEN $4 AND $5",
                      "iiiii", from, to, (gint64) (to < from ? 1 : -1), MIN (from, to), MAX (from, to));
}

gboolean
cpt_site_rule_table_remove (CptTxn *txn, CptSiteRule *rule, GError **error)
{
  return cpt_sql_run (
             txn, error,
             "UPDATE site_rules SET removed_at = utc_now (0), version = version + 1, words = NULL, counterparty = NULL WHERE id = $1",
             "i", cpt_record_get_int (rule, "id")) &&
         cpt_sql_run (txn, error,
                      "UPDATE site_rules SET place = place - 1 WHERE removed_at IS NULL AND place > $1", "i",
                      cpt_record_get_int (rule, "place"));
}
