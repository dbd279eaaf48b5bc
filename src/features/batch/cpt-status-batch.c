#include "features/batch/cpt-status-batch.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/users/cpt-user-permissions.h"

static const CptField failure_fields[] = {
  { .name = "app-user-id", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "reason", .label = N_ ("Reason") },
};

CPT_DEFINE_RECORD (CptStatusFailure, cpt_status_failure, failure_fields)

struct _CptStatusBatch
{
  GObject parent_instance;
  GPtrArray *users;
  CptUserAction action;
  char *reason;
  guint n_done;
  GListStore *failures;
};

G_DEFINE_FINAL_TYPE (CptStatusBatch, cpt_status_batch, G_TYPE_OBJECT)

CptStatusBatch *
cpt_status_batch_new (GListModel *users, CptUserAction action)
{
  CptStatusBatch *self = g_object_new (CPT_TYPE_STATUS_BATCH, NULL);

  self->action = action;
  for (guint i = 0; i < g_list_model_get_n_items (users); i++)
    {
      g_autoptr (CptUser) user = g_list_model_get_item (users, i);

      if (cpt_user_permit_action (user, action, NULL) == CPT_PERMISSION_OFFERED)
        g_ptr_array_add (self->users, g_steal_pointer (&user));
    }
  return self;
}

guint
cpt_status_batch_get_n_users (CptStatusBatch *self)
{
  return self->users->len;
}

guint
cpt_status_batch_get_n_done (CptStatusBatch *self)
{
  return self->n_done;
}

GListModel *
cpt_status_batch_get_failures (CptStatusBatch *self)
{
  return G_LIST_MODEL (self->failures);
}

static void
send_user (gpointer owner, gpointer user, CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  const CptStatusBatch *self = owner;

  cpt_user_act_async (desk, cpt_record_get_text (user, "id"), self->action, self->reason, callback,
                      user_data);
}

static void
user_ended (gpointer owner, gpointer user, CptUser *changed, const GError *error)
{
  CptStatusBatch *self = owner;

  if (changed != NULL)
    cpt_record_set_text (user, "status", cpt_record_get_text (changed, "status"));
  if (error == NULL)
    self->n_done++;
  else if (!cpt_error_is_throttled (error))
    {
      g_autoptr (CptStatusFailure) failure =
          g_object_new (CPT_TYPE_STATUS_FAILURE, "app-user-id", cpt_record_get_text (user, "id"), "name",
                        cpt_record_get_text (user, "name"), "reason", error->message, NULL);

      g_list_store_append (self->failures, failure);
    }
  g_signal_emit_by_name (self, "changed");
}

void
cpt_status_batch_run_async (CptStatusBatch *self, CptDesk *desk, const char *reason,
                            GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptBatchJob job = { send_user, user_ended };

  self->reason = g_strdup (reason);
  cpt_batch_run_async (self, &job, self->users, desk, cancellable, callback, user_data);
}

gboolean
cpt_status_batch_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (CPT_IS_STATUS_BATCH (g_task_get_source_object (G_TASK (result))), FALSE);
  return cpt_batch_run_finish (result, error);
}

static void
cpt_status_batch_finalize (GObject *object)
{
  CptStatusBatch *self = CPT_STATUS_BATCH (object);

  g_ptr_array_unref (self->users);
  g_object_unref (self->failures);
  g_free (self->reason);
  G_OBJECT_CLASS (cpt_status_batch_parent_class)->finalize (object);
}

static void
cpt_status_batch_class_init (CptStatusBatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_status_batch_finalize;
  g_signal_new ("changed", CPT_TYPE_STATUS_BATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_status_batch_init (CptStatusBatch *self)
{
  self->users = g_ptr_array_new_with_free_func (g_object_unref);
  self->failures = g_list_store_new (CPT_TYPE_STATUS_FAILURE);
}
