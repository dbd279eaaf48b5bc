#include "services/statements/cpt-library-sharing.h"

#include "desk/cpt-team.h"

static gpointer
make_team_library (CptDesk *desk)
{
  return cpt_team_library_new (cpt_desk_get_library (desk), cpt_desk_get_shared_db (desk));
}

/* Cancelled by the caller or by the desk. */
typedef struct
{
  GCancellable *either;
  GCancellable *causes[2]; /* (nullable) */
  gulong handlers[2];
} Stop;

static void
stop_free (gpointer data)
{
  Stop *self = data;

  for (guint i = 0; i < G_N_ELEMENTS (self->causes); i++)
    if (self->causes[i] != NULL)
      {
        g_cancellable_disconnect (self->causes[i], self->handlers[i]);
        g_object_unref (self->causes[i]);
      }
  g_object_unref (self->either);
  g_free (self);
}

static void
cancelled_cb (GCancellable *cause, gpointer either)
{
  g_cancellable_cancel (either);
}

static Stop *
stop_new (CptDesk *desk, GCancellable *cancellable)
{
  Stop *self = g_new (Stop, 1);

  *self = (Stop){ g_cancellable_new (), { cpt_desk_get_cancellable (desk), cancellable } };
  for (guint i = 0; i < G_N_ELEMENTS (self->causes); i++)
    if (self->causes[i] != NULL)
      self->handlers[i] = g_cancellable_connect (g_object_ref (self->causes[i]), G_CALLBACK (cancelled_cb),
                                                 self->either, NULL);
  return self;
}

/* @task, @outcome, @error: (transfer full): one of the last two. */
static void
end_with (GTask *task, GListModel *outcome, GError *error)
{
  if (outcome != NULL)
    g_task_return_pointer (task, outcome, g_object_unref);
  else
    g_task_return_error (task, error);
  g_object_unref (task);
}

static void
shared_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  GListModel *outcome = cpt_team_library_run_finish (result, &error);

  cpt_desk_release (g_task_get_source_object (task));
  end_with (task, outcome, error);
}

void
cpt_library_share_async (CptDesk *desk, const CptTeamLibraryCall *call, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Stop *stop = stop_new (desk, cancellable);
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_library_share_async);
  g_task_set_task_data (task, stop, stop_free);
  if (g_cancellable_set_error_if_cancelled (stop->either, &error))
    {
      end_with (task, NULL, error);
      return;
    }
  cpt_desk_hold (desk);
  cpt_team_library_run_async (cpt_desk_get_part (desk, make_team_library), call, stop->either, shared_cb,
                              task);
}

GListModel *
cpt_library_share_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_share_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
stored_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  GListModel *reports =
      (CPT_IS_DESK (source) ? cpt_library_share_finish : cpt_library_import_finish) (result, &error);

  end_with (task, reports, error);
}

void
cpt_library_store_async (CptDesk *desk, const CptLibraryImport *imports, guint n_imports,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_library_store_async);
  if (cpt_desk_get_team (desk) != NULL)
    cpt_library_share_async (desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_IMPORT, imports, n_imports },
                             cancellable, stored_cb, task);
  else
    cpt_library_import_async (cpt_desk_get_library (desk), imports, n_imports, cancellable, stored_cb, task);
}

GListModel *
cpt_library_store_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_store_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
