/* Reads many pasted payments, one after the other. */

#include "core/cpt-error.h"
#include "services/payments/cpt-payment-reading.h"

typedef struct
{
  GStrv ids;
  guint position;
  char *user_id;
  CptLookUpProgress progress;
  gpointer user_data;
} LookUp;

static void
look_up_free (gpointer data)
{
  LookUp *look_up = data;

  g_strfreev (look_up->ids);
  g_free (look_up->user_id);
  g_free (look_up);
}

static void look_up_next (GTask *task);

static void
looked_up_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  LookUp *look_up = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, &error);

  if (payment == NULL && !g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) &&
      !g_error_matches (error, CPT_ERROR, CPT_ERROR_REFUSED))
    {
      g_task_return_error (task, g_steal_pointer (&error));
      return;
    }
  look_up->progress (look_up->ids[look_up->position++], payment, error, look_up->user_data);
  look_up_next (task);
}

static void
look_up_next (GTask *task)
{
  const LookUp *look_up = g_task_get_task_data (task);

  if (look_up->ids[look_up->position] == NULL)
    g_task_return_boolean (task, TRUE);
  else
    cpt_payment_read_async (g_task_get_source_object (task), look_up->ids[look_up->position],
                            look_up->user_id, CPT_READING_DETAILS, g_task_get_cancellable (task),
                            looked_up_cb, g_object_ref (task));
}

void
cpt_payments_look_up_async (CptDesk *desk, const char *const *ids, const char *user_id,
                            CptLookUpProgress progress, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);
  LookUp *look_up = g_new (LookUp, 1);

  *look_up = (LookUp){ g_strdupv ((char **) ids), 0, g_strdup (user_id), progress, user_data };
  g_task_set_source_tag (task, cpt_payments_look_up_async);
  g_task_set_task_data (task, look_up, look_up_free);
  look_up_next (task);
}

gboolean
cpt_payments_look_up_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payments_look_up_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
