#include "features/batch/cpt-user-batch.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "desk/cpt-recovery.h"
#include "services/cpt-services.h"

#define LANES 4
/* Each unknown outcome may have to be settled by hand, so a failing service is not given the whole list. */
#define MAX_UNKNOWN_IN_A_ROW 8

typedef struct
{
  const CptBatchJob *job;
  GPtrArray *items;
  CptDesk *desk;
  CptThrottle *throttle; /* (nullable): until the batch stops */
  GSource *stop_source;
  GQueue unsent; /* of the items */
  guint n_running;
  guint n_unknown_in_a_row;
  GError *error;
} Batch;

typedef struct
{
  GTask *task;
  gpointer item;
  GError *rival; /* (nullable): from the first attempt */
} Attempt;

static void fill_lanes (GTask *task);
static void send_item (Attempt *attempt);

static void
batch_free (gpointer data)
{
  Batch *batch = data;

  g_queue_clear (&batch->unsent);
  g_ptr_array_unref (batch->items);
  g_object_unref (batch->desk);
  g_free (batch);
}

gboolean
cpt_batch_error_stops (const GError *error)
{
  return error->domain != CPT_ERROR || error->code == CPT_ERROR_SIGN_IN || error->code == CPT_ERROR_EXPIRED ||
         error->code == CPT_ERROR_NOT_SET_UP || error->code == CPT_ERROR_STORAGE ||
         error->code == CPT_ERROR_UNTRUSTED || error->code == CPT_ERROR_UNREACHABLE ||
         cpt_error_is_throttled (error);
}

gboolean
cpt_batch_error_is_unknown (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL);
}

/* @error: (nullable) */
static void
weigh_outcome (Batch *batch, gpointer item, const GError *error)
{
  gboolean is_unknown = g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN);

  if (cpt_error_is_throttled (error))
    {
      g_queue_push_head (&batch->unsent, item);
      cpt_throttle_pause (batch->throttle, error);
      return;
    }

  /* A refusal by the journal says nothing of the ban. */
  if (error == NULL || cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS) != NULL)
    cpt_throttle_note_progress (batch->throttle);
  batch->n_unknown_in_a_row = is_unknown ? batch->n_unknown_in_a_row + 1 : 0;
  if (error != NULL && cpt_batch_error_stops (error))
    batch->error = g_error_copy (error);
  else if (batch->n_unknown_in_a_row >= MAX_UNKNOWN_IN_A_ROW)
    cpt_fail (&batch->error, CPT_ERROR_OUTCOME_UNKNOWN,
              _ ("The service keeps failing, so the rest was not sent. Try again later."));
}

static void
end_attempt (Attempt *attempt, CptUser *user, const GError *error)
{
  GTask *task = attempt->task;
  Batch *batch = g_task_get_task_data (task);

  if (batch->error == NULL)
    weigh_outcome (batch, attempt->item, error);
  batch->job->ended (g_task_get_source_object (task), attempt->item, user, error);
  g_clear_error (&attempt->rival);
  g_free (attempt);
  batch->n_running--;
  fill_lanes (task);
}

static void
read_back_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Attempt *attempt = user_data;
  g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, NULL, NULL);

  if (entry != NULL && cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_UNKNOWN)
    send_item (attempt);
  else
    end_attempt (attempt, NULL, attempt->rival);
}

static void
rivals_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  Attempt *attempt = user_data;
  const Batch *batch = g_task_get_task_data (attempt->task);
  CptJournalEntry *entry =
      cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, NULL)
          ? cpt_paged_list_lookup (CPT_PAGED_LIST (list),
                                   cpt_error_get_detail (attempt->rival, CPT_DETAIL_JOURNAL_ENTRY))
          : NULL;

  if (entry != NULL)
    cpt_recovery_check_async (batch->desk, entry, TRUE, cpt_desk_get_cancellable (batch->desk), read_back_cb,
                              attempt);
  else
    end_attempt (attempt, NULL, attempt->rival);
}

static void
sent_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Attempt *attempt = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (result, &user, &error);

  if (entry != NULL && cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_WAITING)
    cpt_fail (&error, CPT_ERROR_OUTCOME_UNKNOWN, _ ("The service is waiting for the customer to confirm."));
  if (!g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL) || attempt->rival != NULL)
    {
      end_attempt (attempt, user, error);
      return;
    }

  const CptJournalFilter filter = { .service = "users", .outcomes = 1 << CPT_OUTCOME_UNKNOWN };
  g_autoptr (CptPagedList) rivals = cpt_journal_list (cpt_desk_get_journal (CPT_DESK (desk)), &filter);
  attempt->rival = g_steal_pointer (&error);
  cpt_paged_list_load_all_async (rivals, NULL, rivals_cb, attempt);
}

static void
send_item (Attempt *attempt)
{
  const Batch *batch = g_task_get_task_data (attempt->task);

  batch->job->send (g_task_get_source_object (attempt->task), attempt->item, batch->desk, sent_cb, attempt);
}

static gboolean
check_cancelled (GTask *task, Batch *batch)
{
  return g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &batch->error) ||
         g_cancellable_set_error_if_cancelled (cpt_desk_get_cancellable (batch->desk), &batch->error);
}

static gboolean
can_go_on (GTask *task, Batch *batch)
{
  return batch->unsent.length > 0 && batch->error == NULL &&
         cpt_throttle_check (batch->throttle, &batch->error) && !check_cancelled (task, batch);
}

/* After a pause, one item goes first to see whether the ban is over. */
static guint
count_lanes (const Batch *batch)
{
  return cpt_throttle_is_paused (batch->throttle) ? 0 : cpt_throttle_is_wary (batch->throttle) ? 1 : LANES;
}

/* As soon as the batch stops, so that a change that is reading something waits no longer. */
static void
stop_waiting (GTask *task, Batch *batch)
{
  if (batch->throttle == NULL)
    return;
  g_source_destroy (batch->stop_source);
  g_clear_pointer (&batch->stop_source, g_source_unref);
  g_signal_handlers_disconnect_by_data (batch->throttle, task);
  g_clear_pointer (&batch->throttle, cpt_throttle_leave);
}

static void
fill_lanes (GTask *task)
{
  Batch *batch = g_task_get_task_data (task);

  while (can_go_on (task, batch) && batch->n_running < count_lanes (batch))
    {
      batch->n_running++;
      send_item (g_memdup2 (&(Attempt){ task, g_queue_pop_head (&batch->unsent) }, sizeof (Attempt)));
    }
  if (batch->error != NULL || (batch->unsent.length == 0 && batch->n_running == 0))
    stop_waiting (task, batch);
  if (batch->throttle != NULL || batch->n_running > 0)
    return;
  cpt_desk_release (batch->desk);
  if (batch->error != NULL)
    g_task_return_error (task, g_steal_pointer (&batch->error));
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

/* With nothing left to send, a batch that is cancelled still ends well, unless it is waiting. */
static gboolean
cancelled_cb (GCancellable *cancellable, gpointer task)
{
  Batch *batch = g_task_get_task_data (task);

  if (cpt_throttle_is_paused (batch->throttle))
    check_cancelled (task, batch);
  fill_lanes (task);
  return G_SOURCE_REMOVE;
}

static GSource *
watch_cancellables (GTask *task, CptDesk *desk)
{
  GSource *source = g_cancellable_source_new (g_task_get_cancellable (task));
  g_autoptr (GSource) closing = g_cancellable_source_new (cpt_desk_get_cancellable (desk));

  g_source_set_dummy_callback (closing);
  g_source_add_child_source (source, closing);
  g_task_attach_source (task, source, G_SOURCE_FUNC (cancelled_cb));
  return source;
}

CptThrottle *
cpt_batch_get_throttle (CptDesk *desk)
{
  return cpt_throttle_get (cpt_desk_get_client (desk, CPT_SERVICE_USERS));
}

void
cpt_batch_run_async (gpointer owner, const CptBatchJob *job, GPtrArray *items, CptDesk *desk,
                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (owner, cancellable, callback, user_data);
  Batch *batch = g_new (Batch, 1);

  *batch = (Batch){ job, g_ptr_array_ref (items), g_object_ref (desk), cpt_batch_get_throttle (desk),
                    watch_cancellables (task, desk) };
  for (guint i = 0; i < items->len; i++)
    g_queue_push_tail (&batch->unsent, items->pdata[i]);
  g_task_set_source_tag (task, cpt_batch_run_async);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, batch, batch_free);
  cpt_throttle_join (batch->throttle);
  g_signal_connect_swapped (batch->throttle, "changed", G_CALLBACK (fill_lanes), task);
  cpt_desk_hold (desk);
  fill_lanes (task);
}

gboolean
cpt_batch_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_batch_run_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
