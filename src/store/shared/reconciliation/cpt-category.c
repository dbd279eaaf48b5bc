#include "store/shared/reconciliation/cpt-category.h"

#include <glib/gi18n.h>

#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"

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

static const CptField fields[] = {
  { .name = "id", .path = "name" },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "title", .path = "title" },
  { .name = "name", .label = N_ ("Category"), .compute = compute_name },
  { .name = "ledger-account", .path = "ledger_account" },
};

CPT_DEFINE_RECORD (CptCategory, cpt_category, fields)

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
