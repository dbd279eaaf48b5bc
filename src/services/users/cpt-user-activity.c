#include "services/users/cpt-user-activity.h"

#include <glib/gi18n.h>

#include "record/cpt-rows.h"
#include "services/cpt-services.h"

static const CptField fields[] = {
  { .name = "money-in", .kind = CPT_FIELD_MONEY, .label = N_ ("Money in"), .flags = CPT_FIELD_SIGNED },
  { .name = "money-out", .kind = CPT_FIELD_MONEY, .label = N_ ("Money out"), .flags = CPT_FIELD_SIGNED },
  { .name = "note", .label = N_ ("Note") },
  { .name = "operations",
    .kind = CPT_FIELD_LIST,
    .label = CPT_NC_ ("user tab", "Transactions"),
    .record_type = cpt_user_operation_get_type },
};

CPT_DEFINE_RECORD (CptUserActivity, cpt_user_activity, fields)

typedef struct
{
  GListStore *operations;
  guint n_answers;
  guint missing; /* a mask of channels */
  GError *error;
} Load;

static void
load_free (gpointer data)
{
  Load *load = data;

  g_object_unref (load->operations);
  g_clear_error (&load->error);
  g_free (load);
}

static int
latest_first (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) b, (gpointer) a, "made-at");
}

/* No total is better than one that leaves an amount out. */
static void
add_totals (CptUserActivity *self, GListModel *operations)
{
  CptMoney in = cpt_money_make (0, "EUR"), out = in;

  for (guint i = 0; i < g_list_model_get_n_items (operations); i++)
    {
      g_autoptr (CptUserOperation) operation = g_list_model_get_item (operations, i);
      const CptMoney *amount = cpt_record_get_money (operation, "amount");

      if (cpt_user_operation_get_status (operation) == CPT_OPERATION_DONE &&
          (amount == NULL || !cpt_money_add (amount->minor < 0 ? &out : &in, amount, NULL)))
        return;
    }
  cpt_record_set_money (self, "money-in", &in);
  cpt_record_set_money (self, "money-out", &out);
}

static CptUserActivity *
make_activity (const Load *load)
{
  const char *const notes[] = {
    NULL,
    _ ("This service does not give the transfers, so only card operations are shown."),
    _ ("This service does not give the card operations, so only transfers are shown."),
    _ ("This service does not give a customer’s transactions. The monthly statement lists them."),
  };
  CptUserActivity *self = g_object_new (CPT_TYPE_USER_ACTIVITY, NULL);

  g_list_store_sort (load->operations, latest_first, NULL);
  cpt_record_set_list (self, "operations", G_LIST_MODEL (load->operations));
  cpt_record_set_text (self, "note", notes[load->missing]);
  if (load->missing == 0)
    add_totals (self, G_LIST_MODEL (load->operations));
  return self;
}

static void
take_answer (GTask *task, CptUserChannel channel, GAsyncResult *result)
{
  Load *load = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) operations = cpt_users_service_list_operations_finish (result, &error);

  cpt_rows_append (load->operations, operations);
  if (error != NULL && cpt_users_error_is_unsupported (error))
    load->missing |= 1u << channel;
  else if (load->error == NULL)
    load->error = g_steal_pointer (&error);

  load->n_answers++;
  if (load->n_answers == CPT_N_USER_CHANNELS && load->error != NULL)
    g_task_return_error (task, g_steal_pointer (&load->error));
  else if (load->n_answers == CPT_N_USER_CHANNELS)
    g_task_return_pointer (task, make_activity (load), g_object_unref);
  g_object_unref (task);
}

static void
transfers_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  take_answer (task, CPT_USER_TRANSFERS, result);
}

static void
card_operations_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  take_answer (task, CPT_USER_CARD_OPERATIONS, result);
}

void
cpt_user_activity_load_async (CptDesk *desk, const char *id, CptDate month, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  CptUsersService *service = cpt_desk_get_client (desk, CPT_SERVICE_USERS);
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);
  Load *load = g_new0 (Load, 1);

  load->operations = g_list_store_new (CPT_TYPE_USER_OPERATION);
  g_task_set_source_tag (task, cpt_user_activity_load_async);
  g_task_set_task_data (task, load, load_free);
  cpt_users_service_list_operations_async (service, id, CPT_USER_TRANSFERS, month, cancellable, transfers_cb,
                                           g_object_ref (task));
  cpt_users_service_list_operations_async (service, id, CPT_USER_CARD_OPERATIONS, month, cancellable,
                                           card_operations_cb, g_object_ref (task));
}

CptUserActivity *
cpt_user_activity_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_activity_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
