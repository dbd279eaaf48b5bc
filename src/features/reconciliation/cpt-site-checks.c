#include "features/reconciliation/cpt-site-checks.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-private.h"

/* Each is tried on every open movement. */
#define MAX_RULES 200

static gboolean
blame (GError **error, const char *field)
{
  cpt_error_set_detail (*error, CPT_DETAIL_FIELD, field);
  return FALSE;
}

/* Returns: the day of the earliest entry that @source gives the account when it is taken, or 0. */
static CptDate
find_first_entry (CptTxn *txn, CptAccountSettings *taking, CptItemSource source, GError **error)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  CptBoardSources sources = { 0 };
  CptDate first = 0;

  g_ptr_array_add (terms->settings, g_object_ref (taking));
  if (cpt_board_sources_read_entries (&sources, txn, terms, error))
    for (guint32 i = 0; i < cpt_items_get_length (sources.items); i++)
      {
        const CptItem *item = cpt_items_get (sources.items, i);

        if (item->source == source && (first == 0 || item->day < first) &&
            cpt_record_is (taking, "account-key", cpt_items_get_account (sources.items, item->account)->key))
          first = item->day;
      }
  cpt_board_sources_clear (&sources);
  return first;
}

static gboolean
check_source (CptTxn *txn, CptAccountSettings *stored, CptAccountSettings *wanted, const char *field,
              CptItemSource source, CptDate closed, GError **error)
{
  if (cpt_record_field_equal (stored, wanted, field))
    return TRUE;

  CptDate first =
      find_first_entry (txn, cpt_record_get_boolean (wanted, field) ? wanted : stored, source, error);
  return *error == NULL &&
         (first == 0 || first > closed || cpt_period_fail_closed (closed, error) || blame (error, field));
}

/* A closed period keeps the days that it was matched with, so those may change. */
gboolean
cpt_site_check_settings (CptTxn *txn, CptAccountSettings *stored, CptAccountSettings *wanted, GError **error)
{
  g_autoptr (GPtrArray) periods = cpt_period_table_load (txn, error);
  CptDate closed = 0;

  for (guint i = 0; periods != NULL && i < periods->len; i++)
    {
      const CptClosedPeriod *period = periods->pdata[i];

      if (cpt_record_is (wanted, "account-key", period->account_key))
        closed = period->last_day;
    }
  if (closed == 0)
    return periods != NULL;
  if (!cpt_record_field_equal (stored, wanted, "start"))
    return cpt_period_fail_closed (closed, error) || blame (error, "start");
  return check_source (txn, stored, wanted, "takes-payments", CPT_SOURCE_PAYMENT, closed, error) &&
         check_source (txn, stored, wanted, "takes-fundings", CPT_SOURCE_FUNDING, closed, error);
}

gboolean
cpt_site_check_rule (CptTxn *txn, const GPtrArray *rules, CptSiteRule *wanted, GError **error)
{
  if (!cpt_record_has (wanted, "id") && rules->len >= MAX_RULES)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("A site can have at most %u rules."), MAX_RULES);

  g_autoptr (GListModel) categories = cpt_category_table_list (txn, error);
  const char *id = cpt_record_get_text (wanted, "category");
  return categories != NULL && (cpt_categories_find (categories, id) != NULL ||
                                cpt_fail (error, CPT_ERROR_INVALID, _ ("There is no category “%s”."), id) ||
                                blame (error, "category"));
}

/* "Frais d’émission" is "frais-d-emission". */
static char *
make_id (const char *title)
{
  static GRegex *gaps;
  g_autofree char *folded = cpt_text_fold (title);
  char *spaced =
      g_regex_replace_literal (cpt_regex_keep (&gaps, "[^\\p{L}\\p{N}]+"), folded, -1, 0, " ", 0, NULL);

  return g_strdelimit (g_strstrip (spaced), " ", '-');
}

gboolean
cpt_site_name_category (const GPtrArray *categories, CptCategory *wanted, GError **error)
{
  g_autofree char *id = make_id (cpt_record_get_text (wanted, "name"));

  for (guint i = 0; i < categories->len; i++)
    {
      CptCategory *other = categories->pdata[i];
      g_autofree char *others = make_id (cpt_record_get_text (other, "name"));

      if (!cpt_record_field_equal (other, wanted, "id") &&
          (g_str_equal (id, others) || (!cpt_record_has (wanted, "id") && cpt_record_is (other, "id", id))))
        return cpt_fail (error, CPT_ERROR_INVALID, _ ("The category “%s” already goes by this name."),
                         cpt_record_get_text (other, "name")) ||
               blame (error, "title");
    }
  if (!cpt_record_has (wanted, "id"))
    cpt_record_set_text (wanted, "id", id);
  return TRUE;
}
