#include "features/reconciliation/cpt-reconciliation.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-matching.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/statements/cpt-library-files.h"

typedef struct
{
  GListModel *payments;
  GHashTable *decisions;
} Run;

static void
run_free (gpointer data)
{
  Run *run = data;

  g_clear_object (&run->payments);
  g_clear_pointer (&run->decisions, g_hash_table_unref);
  g_free (run);
}

static gpointer
match_job (CptTxn *txn, gpointer data, GError **error)
{
  const Run *run = data;

  return cpt_matching_run (txn, run->payments, run->decisions, error);
}

static gpointer
decisions_job (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_decision_table_load (txn, error);
}

static const CptDbJob matching = { CPT_DB_READ_CONCURRENT, match_job, NULL, g_object_unref };
static const CptDbJob loading = { CPT_DB_READ, decisions_job, NULL, (GDestroyNotify) g_hash_table_unref };

static void
matched_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  GListModel *matches = cpt_db_finish_job (&matching, result, &error);

  if (matches != NULL)
    g_task_return_pointer (task, matches, g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
decisions_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Run *run = g_task_get_task_data (task);
  GError *error = NULL;

  run->decisions = cpt_db_finish_job (&loading, result, &error);
  if (run->decisions == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  cpt_db_run_async (cpt_library_get_db (cpt_desk_get_library (g_task_get_source_object (task))), &matching,
                    run, g_task_get_cancellable (task), matched_cb, g_object_ref (task));
}

static void
payments_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Run *run = g_task_get_task_data (task);
  GError *error = NULL;

  run->payments = cpt_followed_payments_load_finish (result, &error);
  if (run->payments == NULL)
    g_task_return_error (task, error);
  else
    cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &loading, NULL,
                      g_task_get_cancellable (task), decisions_cb, g_object_ref (task));
}

void
cpt_reconciliation_run_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_reconciliation_run_async);
  g_task_set_task_data (task, g_new0 (Run, 1), run_free);
  cpt_followed_payments_load_async (cpt_followed_payments_get (desk),
                                    &(CptPaymentFilter){ .status = "settled", .only_whole = TRUE },
                                    cancellable, payments_cb, task);
}

GListModel *
cpt_reconciliation_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_reconciliation_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

GListModel *
cpt_matches_dup_clear (GListModel *matches)
{
  GListStore *clear = g_list_store_new (CPT_TYPE_MATCH);

  for (guint i = 0; i < g_list_model_get_n_items (matches); i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);

      if (cpt_match_get_reason (match) == CPT_REASON_NO_REFERENCE)
        g_list_store_append (clear, match);
    }
  return G_LIST_MODEL (clear);
}

char *
cpt_matches_describe_remainder (GListModel *matches)
{
  CptMoney totals[2] = { cpt_money_make (0, "EUR"), cpt_money_make (0, "EUR") };
  gboolean is_summed = TRUE;
  guint n_remaining = 0;

  for (guint i = 0; i < g_list_model_get_n_items (matches); i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);
      const CptMoney *amount = cpt_record_get_money (match, "amount");

      if (!cpt_match_remains (match))
        continue;
      n_remaining++;
      is_summed &= amount != NULL && cpt_money_add (&totals[amount->minor > 0], amount, NULL);
    }

  g_autofree char *count = cpt_format_count (n_remaining);
  g_autofree char *out = cpt_format_money (&totals[0]);
  g_autofree char *in = cpt_format_signed_money (&totals[1]);
  if (n_remaining == 0)
    return g_strdup (_ ("Nothing remains to be reconciled"));
  if (!is_summed)
    return g_strdup_printf (
        ngettext ("%s payment remains: %s out and %s in, counting known euro amounts only",
                  "%s payments remain: %s out and %s in, counting known euro amounts only", n_remaining),
        count, out, in);
  return g_strdup_printf (
      ngettext ("%s payment remains: %s out and %s in", "%s payments remain: %s out and %s in", n_remaining),
      count, out, in);
}
