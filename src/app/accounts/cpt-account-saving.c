#include "app/accounts/cpt-account-saving.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

static void send_draft (GTask *task);

static void
resolved_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;

  if (cpt_resolve_conflict_finish (result) && !cpt_widget_is_dropped (widget))
    send_draft (g_steal_pointer (&task));
  else
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_CANCELLED, "%s", _ ("Nothing was sent."));
}

static void
sent_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (CptRecord) theirs = NULL;
  g_autoptr (GError) error = NULL;
  CptRecord *saved =
      cpt_accounts_service_save_finish (CPT_ACCOUNTS_SERVICE (service), result, &theirs, &error);
  gpointer widget = g_task_get_source_object (task);

  if (saved != NULL)
    g_task_return_pointer (task, saved, g_object_unref);
  else if (theirs != NULL && !cpt_widget_is_dropped (widget))
    cpt_resolve_conflict_async (widget, g_task_get_task_data (task), theirs, resolved_cb,
                                g_object_ref (task));
  else
    g_task_return_error (task, g_steal_pointer (&error));
}

static void
send_draft (GTask *task)
{
  cpt_accounts_service_save_async (
      cpt_widget_get_client (g_task_get_source_object (task), CPT_SERVICE_ACCOUNTS),
      g_task_get_task_data (task), CPT_ACCOUNT_SAVE_REREAD, sent_cb, task);
}

void
cpt_account_save_async (gpointer widget, CptDraft *draft, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (widget, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_account_save_async);
  g_task_set_task_data (task, g_object_ref (draft), g_object_unref);
  send_draft (task);
}

CptRecord *
cpt_account_save_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_account_save_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
