#include "features/reconciliation/cpt-site-rule-trial.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/cpt-site-change.h"
#include "features/reconciliation/engine/cpt-site-rule-test.h"

void
cpt_rule_trial_free (CptRuleTrial *self)
{
  g_object_unref (self->board);
  g_array_unref (self->groups);
  g_array_unref (self->totals);
  g_free (self);
}

/* Sealed items cannot overflow. */
static void
add_to_total (GArray *totals, CptMoney amount)
{
  for (guint i = 0; i < totals->len; i++)
    if (g_str_equal (g_array_index (totals, CptMoney, i).currency, amount.currency))
      {
        g_array_index (totals, CptMoney, i).minor += amount.minor;
        return;
      }
  g_array_append_val (totals, amount);
}

static int
compare_days (gconstpointer a, gconstpointer b, gpointer items)
{
  return (int) cpt_items_get (items, *(const guint32 *) a)->day -
         (int) cpt_items_get (items, *(const guint32 *) b)->day;
}

static void
collect (CptRuleTrial *self, CptSiteRule *rule)
{
  CptItems *items = cpt_board_get_items (self->board);
  g_autoptr (CptSiteRuleTest) test = cpt_site_rule_test_new (rule, items);

  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    {
      const CptItem *item = cpt_items_get (items, i);
      const CptGroup group = cpt_groups_get (cpt_board_get_groups (self->board), i);

      if (group.site_rule != rule)
        self->n_passed +=
            !self->adjusts && cpt_item_is_movement (item) && cpt_site_rule_test_takes (test, item);
      else if (group.first == i)
        {
          g_array_append_val (self->groups, i);
          add_to_total (self->totals, cpt_items_make_money (items, item->account, group.difference));
          self->n_movements += group.n_movements;
        }
    }
  g_array_sort_with_data (self->groups, compare_days, items);
}

static void
run_trial (GTask *task, gpointer board, gpointer rule, GCancellable *cancellable)
{
  if (g_task_return_error_if_cancelled (task))
    return;

  g_autoptr (CptTerms) terms = cpt_terms_copy (cpt_board_get_terms (board));
  guint place = terms->site_rules->len;
  if (g_ptr_array_find (terms->site_rules, cpt_site_records_find (terms->site_rules, rule), &place))
    g_ptr_array_remove_index (terms->site_rules, place);
  g_ptr_array_insert (terms->site_rules, (int) place, g_object_ref (rule));

  CptRuleTrial *self = g_new (CptRuleTrial, 1);
  *self = (CptRuleTrial){
    cpt_board_new (cpt_board_get_sources (board), terms, cpt_engine_run (cpt_board_get_items (board), terms)),
    g_array_new (FALSE, FALSE, sizeof (guint32)), g_array_new (FALSE, FALSE, sizeof (CptMoney)),
    .adjusts = cpt_record_has (rule, "limit")
  };
  collect (self, rule);
  g_task_return_pointer (task, self, (GDestroyNotify) cpt_rule_trial_free);
}

void
cpt_rule_trial_run_async (CptBoard *board, CptSiteRule *rule, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (board, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_rule_trial_run_async);
  g_task_set_task_data (task, cpt_record_copy (rule), g_object_unref);
  g_task_run_in_thread (task, run_trial);
}

CptRuleTrial *
cpt_rule_trial_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_rule_trial_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

char *
cpt_rule_trial_describe (const CptRuleTrial *self)
{
  g_autoptr (GString) totals = g_string_new (NULL);
  g_autofree char *count = cpt_format_count (self->n_movements), *passed = cpt_format_count (self->n_passed);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->totals->len; i++)
    {
      g_autofree char *total = cpt_format_signed_money (&g_array_index (self->totals, CptMoney, i));

      g_string_append_printf (totals, "%s%s", i > 0 ? ", " : "", total);
    }
  if (self->n_movements == 0)
    g_string_append (text, _ ("It takes no movement at present."));
  else
    g_string_append_printf (text,
                            self->adjusts
                                ? ngettext ("It matches %s movement, with an adjustment of %s.",
                                            "It matches %s movements, with adjustments of %s in all.",
                                            self->n_movements)
                                : ngettext ("It explains %s movement, of %s.",
                                            "It explains %s movements, of %s in all.", self->n_movements),
                            count, totals->str);
  if (self->n_passed > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        ngettext ("%s other fits, but is already matched, proposed, explained, set aside or closed.",
                  "%s others fit, but are already matched, proposed, explained, set aside or closed.",
                  self->n_passed),
        passed);
  return g_string_free (text, FALSE);
}

/* Closing a period turns what a rule made there into decisions, with its category and its name as the reason.
 * Returns: (transfer none) (nullable) */
static CptSiteRule *
find_maker (const GPtrArray *rules, const CptGroup *group)
{
  const CptStoredDecision *decision = group->decision;

  for (guint i = 0;
       decision != NULL && decision->reason != NULL && decision->category != NULL && i < rules->len; i++)
    if (cpt_record_is (rules->pdata[i], "name", decision->reason) &&
        cpt_record_is (rules->pdata[i], "category", decision->category))
      return rules->pdata[i];
  return group->site_rule;
}

static void
count_taken (GTask *task, gpointer board, gpointer data, GCancellable *cancellable)
{
  const GPtrArray *rules = cpt_board_get_terms (board)->site_rules;
  const CptItems *items = cpt_board_get_items (board);
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  GListStore *counted = g_list_store_new (CPT_TYPE_SITE_RULE);

  for (guint32 i = 0; rules->len > 0 && i < cpt_items_get_length (items); i++)
    {
      const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), i);
      CptSiteRule *rule = find_maker (rules, &group);

      if (rule != NULL && cpt_item_is_movement (cpt_items_get (items, i)))
        g_hash_table_insert (counts, rule,
                             GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, rule)) + 1));
    }
  for (guint i = 0; i < rules->len; i++)
    {
      g_autoptr (CptSiteRule) rule = cpt_record_copy (rules->pdata[i]);

      cpt_record_set_int (rule, "takes", GPOINTER_TO_UINT (g_hash_table_lookup (counts, rules->pdata[i])));
      g_list_store_append (counted, rule);
    }
  g_task_return_pointer (task, counted, g_object_unref);
}

void
cpt_site_rules_count_async (CptBoard *board, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (board, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_site_rules_count_async);
  g_task_run_in_thread (task, count_taken);
}

GListModel *
cpt_site_rules_count_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_site_rules_count_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
