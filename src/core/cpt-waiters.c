#include "core/cpt-waiters.h"

typedef struct
{
  GList **waiters;
  GTask *task;
} Waiter;

static gboolean
cancelled_cb (GCancellable *cancellable, gpointer user_data)
{
  const Waiter *waiter = user_data;
  GList *link = g_list_find (*waiter->waiters, waiter->task);
  g_autoptr (GTask) task = link != NULL ? waiter->task : NULL;

  if (link != NULL)
    {
      *waiter->waiters = g_list_delete_link (*waiter->waiters, link);
      g_task_return_error_if_cancelled (task);
    }
  return G_SOURCE_REMOVE;
}

static void
drop_source (gpointer source)
{
  g_source_destroy (source);
  g_source_unref (source);
}

void
cpt_waiters_add (GList **waiters, GTask *task)
{
  *waiters = g_list_append (*waiters, task);
  if (g_task_get_cancellable (task) == NULL)
    return;

  GSource *source = g_cancellable_source_new (g_task_get_cancellable (task));
  g_source_set_callback (source, G_SOURCE_FUNC (cancelled_cb),
                         g_memdup2 (&(Waiter){ waiters, task }, sizeof (Waiter)), g_free);
  g_source_attach (source, g_task_get_context (task));
  g_object_set_data_full (G_OBJECT (task), "cpt-waiter", source, drop_source);
}
