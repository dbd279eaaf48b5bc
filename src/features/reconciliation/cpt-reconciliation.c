#include "features/reconciliation/cpt-reconciliation.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-match-rows.h"

typedef struct
{
  CptBoard *board;
  CptMatchRows *rows;
} Run;

static void
run_free (gpointer data)
{
  Run *run = data;

  g_clear_object (&run->board);
  g_clear_pointer (&run->rows, cpt_match_rows_free);
  g_free (run);
}

static void
movements_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Run *run = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GListModel) movements = cpt_library_get_movements_finish (result, &error);

  if (movements != NULL)
    g_task_return_pointer (task, cpt_match_rows_finish (run->rows, movements), g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
list_rows (GTask *task, CptBoard *board)
{
  Run *run = g_task_get_task_data (task);

  run->board = g_object_ref (board);
  run->rows = cpt_match_rows_new (run->board);

  const GArray *ids = cpt_match_rows_get_movement_ids (run->rows);
  cpt_library_get_movements_async (cpt_desk_get_library (g_task_get_source_object (task)),
                                   (const gint64 *) (gpointer) ids->data, ids->len,
                                   g_task_get_cancellable (task), movements_cb, g_object_ref (task));
}

static void
board_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (CptBoard) board = cpt_board_load_finish (result, &error);

  if (board != NULL)
    list_rows (task, board);
  else
    g_task_return_error (task, error);
}

void
cpt_reconciliation_run_async (CptDesk *desk, CptBoard *board, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_reconciliation_run_async);
  g_task_set_task_data (task, g_new0 (Run, 1), run_free);
  if (board != NULL)
    list_rows (task, board);
  else
    cpt_board_load_async (desk, NULL, cancellable, board_cb, g_object_ref (task));
}

GListModel *
cpt_reconciliation_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_reconciliation_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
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
