#include "store/shared/reconciliation/cpt-category.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-shared-rows.h"

static const CptChoice standard[] = {
  { "fees", NULL, CPT_NC_ ("category", "Bank fees") },
  { "interest", NULL, CPT_NC_ ("category", "Interest") },
  { "taxes", NULL, CPT_NC_ ("category", "Taxes") },
  { "rounding", NULL, CPT_NC_ ("category", "Rounding") },
  { CPT_CATEGORY_TRANSFER, NULL, CPT_NC_ ("category", "Transfer between own accounts") },
  { NULL },
};

static char *
compute_name (CptRecord *self)
{
  if (cpt_record_has (self, "title"))
    return g_strdup (cpt_record_get_text (self, "title"));
  return cpt_record_has (self, "id") ? cpt_choice_format (standard, cpt_record_get_text (self, "id")) : NULL;
}

void
cpt_rule_ledger_account (CptDraft *draft, const CptField *field)
{
  static GRegex *pattern;

  if (!g_regex_match (cpt_regex_keep (&pattern, "^[0-9A-Za-z][0-9A-Za-z.-]{0,19}$"),
                      cpt_record_get_text (cpt_draft_get_record (draft), field->name), 0, NULL))
    cpt_draft_refuse (draft, field->name, _ ("Enter up to 20 digits or letters, without spaces."));
}

static const CptField fields[] = {
  { .name = "id", .path = "name", .label = N_ ("Id") },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "title", .path = "title", .label = N_ ("Name"), .flags = CPT_FIELD_WRITABLE, .max_length = 60 },
  { .name = "name", .label = N_ ("Category"), .compute = compute_name },
  { .name = "ledger-account",
    .path = "ledger_account",
    .label = N_ ("Ledger account"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_ledger_account },
  { .name = "income-account",
    .path = "income_account",
    .label = N_ ("Ledger account for money in"),
    .hint = N_ ("Only if it is another one."),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_ledger_account },
};

CPT_DEFINE_FINAL_RECORD (CptCategory, cpt_category, CptRecord, CPT_TYPE_RECORD)

gboolean
cpt_category_is_standard (CptCategory *self)
{
  for (const CptChoice *choice = standard; choice->word != NULL; choice++)
    if (cpt_record_is (self, "id", choice->word))
      return TRUE;
  return FALSE;
}

static void
check (CptDraft *draft)
{
  CptCategory *self = cpt_draft_get_record (draft);
  g_autofree char *key = cpt_text_key (cpt_record_get_text (self, "title"));

  if (*key == '\0' && !cpt_category_is_standard (self))
    cpt_draft_refuse (draft, "title", _ ("Give the category a name."));
}

/* It has one in each language. */
static const char *
get_lock_reason (CptRecord *self, const CptField *field)
{
  return g_str_equal (field->name, "title") && cpt_category_is_standard (CPT_CATEGORY (self))
             ? _ ("A standard category keeps its name.")
             : NULL;
}

static void
cpt_category_class_init (CptCategoryClass *klass)
{
  CPT_RECORD_CLASS (klass)->get_lock_reason = get_lock_reason;
  CPT_RECORD_CLASS (klass)->check = check;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

const char *
cpt_category_get_ledger_account (CptCategory *self, gboolean is_money_in)
{
  return cpt_record_get_text (
      self, is_money_in && cpt_record_has (self, "income-account") ? "income-account" : "ledger-account");
}

CptCategory *
cpt_categories_find (GListModel *categories, const char *id)
{
  for (guint i = 0; id != NULL && i < g_list_model_get_n_items (categories); i++)
    {
      g_autoptr (CptCategory) category = g_list_model_get_item (categories, i);

      if (cpt_record_is (category, "id", id))
        return category;
    }
  return NULL;
}

GListModel *
cpt_category_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT * FROM categories ORDER BY name", "");

  if (rows == NULL)
    return NULL;

  g_autoptr (GListModel) stored = cpt_record_list_from_json (CPT_TYPE_CATEGORY, rows);
  GListStore *all = g_list_store_new (CPT_TYPE_CATEGORY);
  for (const CptChoice *choice = standard; choice->word != NULL; choice++)
    {
      CptCategory *found = cpt_categories_find (stored, choice->word);
      g_autoptr (CptCategory) category =
          found != NULL ? g_object_ref (found) : g_object_new (CPT_TYPE_CATEGORY, NULL);

      cpt_record_set_text (category, "id", choice->word);
      g_list_store_append (all, category);
    }
  for (guint i = 0; i < g_list_model_get_n_items (stored); i++)
    {
      g_autoptr (CptCategory) category = g_list_model_get_item (stored, i);

      if (cpt_categories_find (G_LIST_MODEL (all), cpt_record_get_text (category, "id")) == NULL)
        g_list_store_append (all, category);
    }
  return G_LIST_MODEL (all);
}

gboolean
cpt_category_table_put (CptTxn *txn, CptCategory *category, GError **error)
{
  return cpt_sql_rows_check_written (
      cpt_sql_query (txn, error,
                     "INSERT INTO categories VALUES ($1, $2, $3, $4, $5) ON CONFLICT (name) "
                     "DO UPDATE SET version = $2, title = $3, ledger_account = $4, income_account = $5 "
                     "WHERE categories.version + 1 = $2 RETURNING version",
                     "sisss", cpt_record_get_text (category, "id"),
                     cpt_record_get_int (category, "version") + 1, cpt_record_get_text (category, "title"),
                     cpt_record_get_text (category, "ledger-account"),
                     cpt_record_get_text (category, "income-account")),
      error);
}

gboolean
cpt_category_table_remove (CptTxn *txn, CptCategory *category, GError **error)
{
  const char *id = cpt_record_get_text (category, "id");

  if (cpt_category_is_standard (category))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("A standard category cannot be removed."));

  g_autoptr (JsonNode) rule = cpt_sql_query_row (
      txn, error,
      "SELECT name FROM site_rules WHERE category = $1 AND removed_at IS NULL ORDER BY place LIMIT 1", "s",
      id);
  if (rule != NULL)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The rule “%s” uses this category."),
                     cpt_json_get_string (rule, "name"));
  if (*error != NULL ||
      cpt_sql_rows_take_any (cpt_sql_query (
          txn, error, "SELECT 1 FROM reconciliation_decisions WHERE category = $1 LIMIT 1", "s", id)))
    return *error == NULL &&
           cpt_fail (error, CPT_ERROR_INVALID, _ ("Movements are explained or adjusted with this category."));
  return cpt_sql_run (txn, error, "DELETE FROM categories WHERE name = $1", "s", id);
}
