/* A run is: a review → mark the beginning → every change, side by side → mark the end. */

#include <glib/gi18n.h>

#include "features/cases/cpt-cases.h"
#include "features/freeze/cpt-freeze-private.h"

typedef struct
{
  CptFreezeOrder *order;
  GPtrArray *seen;                  /* (nullable) */
  CptFreezeStanding *seen_standing; /* (nullable) */
  CptFreeze *freeze;
  CptCaseWork work;
  guint n_awaited;
} Run;

static void
run_free (gpointer data)
{
  Run *run = data;

  g_object_unref (run->order);
  g_clear_pointer (&run->seen, g_ptr_array_unref);
  g_clear_object (&run->seen_standing);
  g_clear_object (&run->freeze);
  cpt_case_work_clear (&run->work);
  g_free (run);
}

/* @task, @error (nullable): (transfer full) */
static void
end (GTask *task, GError *error)
{
  const Run *run = g_task_get_task_data (task);

  cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_object_ref (run->freeze), g_object_unref);
  g_object_unref (task);
}

/* Nothing else touches the run while one of its jobs has it. */
static gpointer
mark_beginning (CptTxn *txn, gpointer data, GError **error)
{
  Run *run = data;

  return cpt_freeze_mark_beginning (cpt_case_work_start (&run->work, txn), run->freeze, run->order, error);
}

static gpointer
mark_end (CptTxn *txn, gpointer data, GError **error)
{
  Run *run = data;

  return cpt_freeze_mark_end (cpt_case_work_start (&run->work, txn), run->freeze, run->order, error);
}

static const CptDbJob beginning_job = { CPT_DB_WRITE, mark_beginning, NULL, g_object_unref };
static const CptDbJob end_job = { CPT_DB_WRITE, mark_end, NULL, g_object_unref };

static gboolean
take_standing (GTask *task, const CptDbJob *job, GAsyncResult *result, GError **error)
{
  const Run *run = g_task_get_task_data (task);
  g_autoptr (CptFreezeStanding) standing = cpt_db_finish_job (job, result, error);

  if (standing == NULL)
    return FALSE;
  cpt_record_set_record (run->freeze, "standing", standing);
  cpt_cases_announce (g_task_get_source_object (task), run->work.entries);
  return TRUE;
}

/* The changes were sent, so a failure here is one more line of the result. */
static void
ended_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  const Run *run = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  if (!take_standing (task, &end_job, result, &error))
    {
      g_autoptr (CptHolding) line =
          cpt_holding_new_bare (CPT_HOLDING_JOURNAL, NULL, _ ("Recording of the result"));

      cpt_holding_fail (line, CPT_HOLDING_REFUSED, error);
      cpt_record_append (run->freeze, "items", line);
      cpt_record_set_boolean (run->freeze, "complete", FALSE);
    }
  end (task, NULL);
}

/* Returns: (transfer none) (nullable): the line of @items about the same record as @item. */
static CptHolding *
find_same (GPtrArray *items, CptHolding *item)
{
  for (guint i = 0; item->key != NULL && i < items->len; i++)
    if (g_strcmp0 (((CptHolding *) items->pdata[i])->key, item->key) == 0)
      return items->pdata[i];
  return NULL;
}

/* After trying again, the result still tells what took the first time. */
static void
keep_earlier_results (const Run *run)
{
  g_autoptr (GPtrArray) items = cpt_freeze_dup_items (run->freeze);

  for (guint i = 0; run->seen != NULL && i < run->seen->len; i++)
    {
      CptHolding *earlier = run->seen->pdata[i], *item = find_same (items, earlier);

      if (!cpt_holding_has_taken (earlier))
        continue;
      if (item == NULL && earlier->key != NULL)
        cpt_record_append (run->freeze, "items", earlier);
      else if (item != NULL && cpt_holding_get_result (item) == CPT_HOLDING_ALREADY)
        cpt_holding_set_result (item, cpt_holding_get_result (earlier), NULL);
    }
}

static void
count_down (GTask *task)
{
  Run *run = g_task_get_task_data (task);

  if (--run->n_awaited > 0)
    return;
  keep_earlier_results (run);
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &end_job, run, NULL, ended_cb,
                    task);
}

static void
sent_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  count_down (task);
}

static gboolean
is_confirmed (const Run *run, CptHolding *item)
{
  CptHolding *seen = run->seen != NULL ? find_same (run->seen, item) : item;

  return seen != NULL && cpt_holding_get_result (seen) != CPT_HOLDING_LEFT;
}

static void
begun_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Run *run = g_task_get_task_data (task);
  g_autoptr (GPtrArray) items = cpt_freeze_dup_items (run->freeze);
  GError *error = NULL;

  if (!take_standing (task, &beginning_job, result, &error))
    {
      cpt_error_say_nothing_was_sent (error);
      end (task, error);
      return;
    }
  run->n_awaited = 1;
  for (guint i = 0; i < items->len; i++)
    {
      CptHolding *item = items->pdata[i];

      if (cpt_holding_get_result (item) == CPT_HOLDING_TO_REJECT && !is_confirmed (run, item))
        cpt_record_set_text (
            item, "note", _ ("It was not in the review. Trying again rejects it, which cannot be undone."));
      else if (cpt_holding_is_to_send (item))
        {
          run->n_awaited++;
          cpt_holding_send (item, cpt_record_get_text (run->order, "reason"),
                            g_task_new (g_task_get_source_object (task), NULL, sent_cb, task));
        }
    }
  count_down (task);
}

/* The agent agreed to lift the freeze that they saw, not one that a colleague has made since. */
static gboolean
is_frozen_anew (const Run *run)
{
  CptFreezeStanding *now = cpt_record_get_record (run->freeze, "standing"), *seen = run->seen_standing;

  return seen != NULL && cpt_freeze_get_direction (run->freeze) == CPT_UNFREEZING &&
         (!cpt_record_field_equal (seen, now, "entry") || !cpt_record_field_equal (seen, now, "reason") ||
          (cpt_freeze_standing_get_phase (seen) == CPT_FREEZE_LIFTING &&
           cpt_freeze_standing_get_phase (now) != CPT_FREEZE_LIFTING));
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Run *run = g_task_get_task_data (task);
  GError *error = NULL;

  run->freeze = cpt_freeze_review_finish (result, &error);
  if (run->freeze == NULL || cpt_freeze_is_needless (run->freeze))
    end (task, error);
  else if (is_frozen_anew (run))
    end (
        task,
        g_error_new_literal (
            CPT_ERROR, CPT_ERROR_CONFLICT,
            _ ("This customer was frozen again in the meantime. Nothing was sent: read the reason before unfreezing.")));
  else
    cpt_db_run_async (cpt_desk_get_shared_db (CPT_DESK (desk)), &beginning_job, run, NULL, begun_cb, task);
}

void
cpt_freeze_run_async (CptDesk *desk, const char *user_id, CptFreezeDirection direction, CptFreezeOrder *order,
                      CptFreeze *seen, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  const Run run = { .order = cpt_record_copy (order),
                    .seen = seen != NULL ? cpt_freeze_dup_items (seen) : NULL,
                    .seen_standing =
                        seen != NULL ? cpt_record_copy (cpt_record_get_record (seen, "standing")) : NULL,
                    .work = cpt_case_work_make (cpt_desk_get_profile (desk)) };

  g_task_set_source_tag (task, cpt_freeze_run_async);
  g_task_set_task_data (task, g_memdup2 (&run, sizeof run), run_free);
  cpt_desk_hold (desk);
  cpt_freeze_review_async (desk, user_id, direction, cpt_desk_get_cancellable (desk), reviewed_cb, task);
}

CptFreeze *
cpt_freeze_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_freeze_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
