#include "features/reconciliation/closing/cpt-period-close.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/closing/cpt-period-report-private.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "features/reconciliation/engine/cpt-engine-private.h"
#include "store/shared/cpt-journal-tables.h"

/* Work on another account must not stop a closing, so it is read again. */
#define MAX_ATTEMPTS 3

typedef struct
{
  CptPeriodReport *seen;
  gint64 grant;
  CptDb *library;
  guint n_attempts;
  CptPeriodReport *fresh; /* (nullable) */
  CptJournalEntry *entry; /* (nullable) */
} Closing;

static void
closing_free (gpointer data)
{
  Closing *self = data;

  g_object_unref (self->seen);
  g_object_unref (self->library);
  g_clear_object (&self->fresh);
  g_clear_object (&self->entry);
  g_free (self);
}

static gpointer
read_seal (CptTxn *txn, gpointer data, GError **error)
{
  CptPeriodReport *report = data;
  g_autoptr (CptAccountDays) days = cpt_account_days_read (txn, report->account_key, error);

  return days != NULL ? cpt_account_days_make_seal (days, cpt_account_days_get_first (days),
                                                    cpt_record_get_date (report, "to"))
                      : NULL;
}

static gboolean
is_unchanged (const Closing *self, CptTxn *txn, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, read_seal, NULL, g_free };
  g_autofree char *stamp = cpt_period_table_read_stamp (txn, error);
  g_autofree char *seal = stamp != NULL ? cpt_db_run (self->library, &job, self->fresh, error) : NULL;

  return g_strcmp0 (stamp, self->fresh->stamp) == 0 && g_strcmp0 (seal, self->fresh->seal) == 0;
}

static CptJournalEntry *
record (const Closing *self, CptTxn *txn, GError **error)
{
  CptPeriodReport *report = self->fresh;
  const CptMoney *balance = cpt_record_get_money (report, "bank-balance");
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (report, "to"));
  g_autofree char *target = cpt_account_period_make_target (cpt_record_get_text (report, "account"),
                                                            cpt_record_get_date (report, "to"));
  g_autoptr (CptIntent) intent = cpt_intent_new ("period-close", target);

  if (balance->decimals == cpt_currency_decimals (balance->currency))
    intent->amount = *balance;
  intent->basis = g_strdup (report->basis);
  intent->terms = cpt_json_new_object ();
  cpt_json_set_string (intent->terms, "account-key", report->account_key);
  cpt_json_set_string (intent->terms, "to", day);
  intent->evidence = cpt_json_copy (intent->terms);
  cpt_json_set_string (intent->evidence, "seal", report->seal);
  return cpt_journal_record_granted (txn, "desk", intent, self->grant, error);
}

/* The accounting entry that came back for it is left out: it finds the decision as it found the rule's group.
 * @replaced: the decisions that had lapsed, and are gone. */
static gboolean
fix_group (CptTxn *txn, CptPeriodReport *report, guint32 member, GHashTable *replaced, GError **error)
{
  CptItems *items = cpt_board_get_items (report->board);
  const CptGroups *groups = cpt_board_get_groups (report->board);
  const CptGroup group = cpt_groups_get (groups, member);
  g_autoptr (CptStoredDecision) decision = cpt_stored_decision_new (
      CPT_DECIDED_MATCHED, cpt_group_get_category (&group), cpt_record_get_text (group.site_rule, "name"));

  CPT_FOR_EACH_MEMBER (item, groups, &group)
    if (!cpt_item_is_posting (cpt_items_get (items, item)))
      {
        const CptItemRef ref = cpt_items_make_ref (items, item);

        g_array_append_val (decision->items, ref);
        if (ref.day > cpt_record_get_date (report, "to"))
          return TRUE;
      }
  CPT_FOR_EACH_MEMBER (item, groups, &group)
    {
      const CptStoredDecision *lapsed = cpt_groups_get_lapsed (groups, item);

      if (lapsed != NULL && g_hash_table_add (replaced, (gpointer) lapsed) &&
          !cpt_decision_table_remove (txn, lapsed->id, error))
        return FALSE;
    }
  if (decision->items->len == 1)
    decision->kind = CPT_DECIDED_EXPLAINED;
  return cpt_decision_table_add (txn, decision, error);
}

static char *
spell_balances (CptPeriodReport *report, CptDate day, gint64 books)
{
  CptMoney bank, money = cpt_items_make_money (cpt_board_get_items (report->board), report->account, books);
  g_autofree char *in_books = cpt_money_to_decimal (&money);

  if (!cpt_account_days_find_balance (report->days, day, &bank))
    return g_steal_pointer (&in_books);
  cpt_money_normalize (&bank);

  g_autofree char *at_bank = cpt_money_to_decimal (&bank);
  return g_strjoin (" ", in_books, at_bank, NULL);
}

/* Returns: (transfer full): both balances on each day after @since on which one changes. */
static char *
list_balances (CptPeriodReport *report, const CptSurvey *survey, CptDate since)
{
  g_autoptr (GList) entered = g_hash_table_get_keys (survey->entered);
  CptDate first = since != 0 ? since : cpt_date_add_days (cpt_account_days_get_first (report->days), -1);
  gint64 books = survey->opening + cpt_survey_sum (survey->entered, since);
  g_autofree char *last = spell_balances (report, since, books);
  GString *lines = g_string_append (g_string_new ("0 "), last);

  for (const GList *link = entered; since == 0 && link != NULL; link = link->next)
    first = MIN (first, GPOINTER_TO_UINT (link->data));
  for (CptDate day = first; day != 0 && day <= cpt_record_get_date (report, "to");
       day = cpt_date_add_days (day, 1))
    {
      const gint64 *moved =
          day > since ? g_hash_table_lookup (survey->entered, GUINT_TO_POINTER (day)) : NULL;
      char *balances = spell_balances (report, day, books += moved != NULL ? *moved : 0);

      if (!g_str_equal (balances, last))
        g_string_append_printf (lines, "\n%u %s", day, balances);
      g_free (last);
      last = balances;
    }
  return g_string_free (lines, FALSE);
}

static CptAccountPeriod *
add_period (const Closing *self, CptTxn *txn, const CptSurvey *survey, GError **error)
{
  CptPeriodReport *report = self->fresh;
  CptItems *items = cpt_board_get_items (report->board);
  CptDate since = cpt_record_get_date (report, "closed-to"),
          first = cpt_account_days_get_first (report->days);
  g_autoptr (CptAccountSettings) settings = cpt_terms_dup_settings (
      cpt_board_get_terms (report->board), cpt_items_get_account (items, report->account));
  g_autoptr (GArray) carried = cpt_item_refs_new ();
  g_autofree char *balances = list_balances (report, survey, since);
  g_autoptr (GPtrArray) open = cpt_period_lines_pack (survey->lines, FALSE),
                        cleared = cpt_period_lines_pack (survey->lines, TRUE);

  for (guint i = 0; i < survey->carried->len; i++)
    {
      const CptItemRef ref = cpt_items_make_ref (items, g_array_index (survey->carried, guint32, i));

      g_array_append_val (carried, ref);
    }

  const CptNewPeriod period = {
    .rules = { report->account_key, first, cpt_record_get_date (report, "to"),
               cpt_record_get_int (settings, "days-before"), cpt_record_get_int (settings, "days-after"),
               carried },
    .account = cpt_record_get_text (report, "account"),
    .from = since != 0 ? cpt_date_add_days (since, 1) : MIN (first, cpt_record_get_date (report, "to")),
    .seal = report->seal,
    .institution = cpt_record_get_text (report, "institution"),
    .account_name = cpt_record_get_text (report, "account-name"),
    .bank_balance = *cpt_record_get_money (report, "bank-balance"),
    .books_balance = *cpt_record_get_money (report, "books-balance"),
    .n_carried = cpt_record_get_int (report, "carried-count"),
    .balances = balances,
    .lines = { open, cleared },
  };
  return cpt_period_table_add (txn, &period, cpt_record_get_text (self->entry, "id"), error);
}

/* Returns: NULL without an error when something has changed since the report was read. */
static gpointer
store (CptTxn *txn, gpointer data, GError **error)
{
  Closing *self = data;
  CptPeriodReport *report = self->fresh;

  if (!is_unchanged (self, txn, error) || (self->entry = record (self, txn, error)) == NULL)
    return NULL;

  g_autoptr (CptSurvey) survey =
      cpt_survey_new (report->board, report->account, cpt_record_get_date (report, "closed-to"),
                      cpt_record_get_date (report, "to"), error);
  g_autoptr (CptAccountPeriod) period = survey != NULL ? add_period (self, txn, survey, error) : NULL;
  g_autoptr (GHashTable) replaced = g_hash_table_new (NULL, NULL);
  for (guint i = 0; period != NULL && i < survey->by_site_rule->len; i++)
    if (!fix_group (txn, report, g_array_index (survey->by_site_rule, guint32, i), replaced, error))
      return NULL;
  return g_steal_pointer (&period);
}

static const CptDbJob storing_job = { CPT_DB_WRITE, store, NULL, g_object_unref };

/* @task, @period, @error: (transfer full): one of the last two. */
static void
end (GTask *task, CptAccountPeriod *period, GError *error)
{
  CptDesk *desk = g_task_get_source_object (task);

  cpt_reconciler_invalidate (cpt_reconciler_get (desk), period != NULL ? CPT_STALE_TERMS : CPT_STALE_ITEMS);
  if (period != NULL)
    cpt_journal_announce (cpt_desk_get_journal (desk),
                          ((const Closing *) g_task_get_task_data (task))->entry);
  cpt_desk_release (desk);
  if (period != NULL)
    g_task_return_pointer (task, period, g_object_unref);
  else
    g_task_return_error (task, error);
  g_object_unref (task);
}

static gboolean
fail_changed (GError **error)
{
  return cpt_fail (error, CPT_ERROR_CONFLICT,
                   _ ("The figures have changed meanwhile, and nothing was closed. Look at them again."));
}

static void attempt (GTask *task);

static void
stored_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  const Closing *self = g_task_get_task_data (task);
  GError *error = NULL;
  CptAccountPeriod *period = cpt_db_finish_job (&storing_job, result, &error);

  if (period == NULL && error == NULL && (self->n_attempts < MAX_ATTEMPTS || fail_changed (&error)))
    attempt (task);
  else
    end (task, period, error);
}

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Closing *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->fresh = cpt_period_report_load_finish (result, &error);
  if (self->fresh != NULL && cpt_period_report_check_closable (self->fresh, &error) &&
      (g_str_equal (self->fresh->basis, self->seen->basis) || fail_changed (&error)))
    cpt_db_run_async (cpt_desk_get_shared_db (CPT_DESK (desk)), &storing_job, self, NULL, stored_cb, task);
  else
    end (task, NULL, error);
}

static void
attempt (GTask *task)
{
  Closing *self = g_task_get_task_data (task);

  self->n_attempts++;
  g_clear_object (&self->fresh);
  cpt_period_report_load_async (
      g_task_get_source_object (task),
      &(CptReportQuery){ NULL, self->seen->account_key, cpt_record_get_date (self->seen, "to") }, NULL,
      read_cb, task);
}

void
cpt_period_close_async (CptDesk *desk, CptPeriodReport *seen, gint64 grant, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Closing *self = g_new (Closing, 1);

  *self = (Closing){ g_object_ref (seen), grant,
                     g_object_ref (cpt_library_get_db (cpt_desk_get_library (desk))) };
  g_task_set_source_tag (task, cpt_period_close_async);
  g_task_set_task_data (task, self, closing_free);
  cpt_desk_hold (desk);
  attempt (task);
}

CptAccountPeriod *
cpt_period_close_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_period_close_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
