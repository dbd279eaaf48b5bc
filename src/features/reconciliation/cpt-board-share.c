#include "features/reconciliation/cpt-board-share.h"

/* On a desk, the share that can still be joined. */
#define GATHERING "cpt-board-share"

typedef struct
{
  GTask *task;
  CptBoardNeed need;
} Asker;

typedef struct
{
  CptDesk *desk;
  GArray *askers;
  GCancellable *cancellable; /* once all of them have cancelled */
} Share;

static void
cancel_if_unwanted (Share *self)
{
  for (guint i = 0; i < self->askers->len; i++)
    if (!g_cancellable_is_cancelled (g_task_get_cancellable (g_array_index (self->askers, Asker, i).task)))
      return;
  g_cancellable_cancel (self->cancellable);
}

/* @board, @error: (nullable) */
static void
answer (Share *self, guint index, CptBoard *board, const GError *error)
{
  g_autoptr (GTask) task = g_array_index (self->askers, Asker, index).task;

  g_array_remove_index (self->askers, index);
  if (g_task_get_cancellable (task) != NULL)
    g_signal_handlers_disconnect_by_data (g_task_get_cancellable (task), self);
  if (error != NULL)
    g_task_return_error (task, g_error_copy (error));
  else
    g_task_return_pointer (task, board != NULL ? g_object_ref (board) : NULL,
                           board != NULL ? g_object_unref : NULL);
}

/* @self: (transfer full) */
static void
end (Share *self, CptBoard *board, const GError *error)
{
  while (self->askers->len > 0)
    answer (self, 0, board, error);
  g_array_unref (self->askers);
  g_object_unref (self->cancellable);
  g_object_unref (self->desk);
  g_free (self);
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptBoard) board = cpt_board_load_finish (result, &error);

  end (self, board, error);
}

static void
measured_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Share *self = user_data;
  g_autoptr (GError) error = NULL;
  CptBoardSize size;

  if (cpt_board_measure_finish (result, &size, &error))
    for (guint i = self->askers->len; i-- > 0;)
      if (!g_array_index (self->askers, Asker, i).need (&size))
        answer (self, i, NULL, NULL);
  cancel_if_unwanted (self);
  if (error != NULL || self->askers->len == 0)
    end (self, NULL, error);
  else
    cpt_board_load_async (self->desk, NULL, self->cancellable, loaded_cb, self);
}

static gboolean
gathered_cb (gpointer user_data)
{
  Share *self = user_data;

  g_object_set_data (G_OBJECT (self->desk), GATHERING, NULL);
  for (guint i = 0; i < self->askers->len; i++)
    {
      GCancellable *cancellable = g_task_get_cancellable (g_array_index (self->askers, Asker, i).task);

      if (cancellable != NULL)
        g_signal_connect_swapped (cancellable, "cancelled", G_CALLBACK (cancel_if_unwanted), self);
    }
  cancel_if_unwanted (self);
  cpt_board_measure_async (self->desk, self->cancellable, measured_cb, self);
  return G_SOURCE_REMOVE;
}

void
cpt_board_share_async (CptDesk *desk, CptBoardNeed need, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  Share *self = g_object_get_data (G_OBJECT (desk), GATHERING);
  const Asker asker = { g_task_new (NULL, cancellable, callback, user_data), need };

  g_task_set_source_tag (asker.task, cpt_board_share_async);
  if (self == NULL)
    {
      self = g_new (Share, 1);
      *self =
          (Share){ g_object_ref (desk), g_array_new (FALSE, FALSE, sizeof (Asker)), g_cancellable_new () };
      g_object_set_data (G_OBJECT (desk), GATHERING, self);
      g_idle_add_full (G_PRIORITY_DEFAULT, gathered_cb, self, NULL);
    }
  g_array_append_val (self->askers, asker);
}

CptBoard *
cpt_board_share_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_board_share_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
