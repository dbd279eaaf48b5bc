#include "desk/cpt-permission.h"

#include "core/cpt-error.h"

CptPermission
cpt_permission_refuse (GError **error, const char *reason)
{
  cpt_fail (error, CPT_ERROR_INVALID, "%s", reason);
  return CPT_PERMISSION_REFUSED;
}

/* While the service's address is in doubt, the journal may be about another server. The next call fails and
 * says that instead. */
static void
journal_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptAddresses *addresses = cpt_desk_get_addresses (g_task_get_source_object (task));
  CptClient *client = g_task_get_task_data (task);
  GError *error = NULL;

  if (cpt_addresses_awaits_answer (addresses, CPT_CLIENT_GET_CLASS (client)->service) ||
      cpt_journal_check_finish (result, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_permission_check_async (CptDesk *desk, gpointer client, CptIntent *intent, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_permission_check_async);
  g_task_set_task_data (task, g_object_ref (client), g_object_unref);
  cpt_journal_check_async (cpt_desk_get_journal (desk), intent, journal_cb, task);
}

gboolean
cpt_permission_check_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_permission_check_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
