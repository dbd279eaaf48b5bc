#include "features/reconciliation/safeguarding/cpt-owed-sum.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"

typedef struct
{
  CptPagedList *list; /* which drops a user who comes twice */
  GPtrArray *page;    /* (nullable): the users who were taken out of it */
  guint position;     /* of the next of those */
  guint n_customers, n_owed;
  CptMoney owed, booked;
  gboolean lacks_booked;
  GDateTime *began;
  CptOwedProgress progress;
  gpointer progress_data;
} Sum;

static void go_on (GTask *task);

static void
sum_free (gpointer data)
{
  Sum *self = data;

  cpt_paged_list_cancel (self->list);
  g_object_unref (self->list);
  g_clear_pointer (&self->page, g_ptr_array_unref);
  g_date_time_unref (self->began);
  g_free (self);
}

static const char *
get_user_id (const Sum *self)
{
  return cpt_record_get_text (self->page->pdata[self->position], "id");
}

/* A user's balance is already that of all their sub-accounts.
 * @holder: the next user, or their CptUserBalance. */
static gboolean
add_customer (Sum *self, gpointer holder, GError **error)
{
  const CptMoney *balance = cpt_record_get_money (holder, "balance");
  const CptMoney *booked = cpt_record_get_money (holder, "booked-balance");
  /* The service names no currency. Should it begin to, cents of another must not pass for euros. */
  const char *currency = cpt_json_get_string (cpt_record_get_source (holder), "Currency");

  if (balance == NULL || (currency != NULL && g_ascii_strcasecmp (currency, self->owed.currency) != 0))
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The balance of the user %s cannot be read in euros."),
                     get_user_id (self));
  self->position++;
  self->n_customers++;
  self->n_owed += balance->minor > 0;
  self->lacks_booked |= booked == NULL || (booked->minor > 0 && !cpt_money_add (&self->booked, booked, NULL));
  return balance->minor <= 0 || cpt_money_add (&self->owed, balance, error);
}

static void
balance_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (CptUserBalance) balance = cpt_users_service_get_balance_finish (result, &error);

  if (balance != NULL && add_customer (g_task_get_task_data (task), balance, &error))
    go_on (task);
  else
    g_task_return_error (task, error);
}

static void
page_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Sum *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (!cpt_paged_list_load_all_finish (self->list, result, &error))
    {
      g_task_return_error (task, error);
      return;
    }
  g_clear_pointer (&self->page, g_ptr_array_unref);
  self->page = cpt_paged_list_take_rows (self->list);
  self->position = 0;
  go_on (task);
}

static void
read_page (GTask *task, const Sum *self)
{
  cpt_paged_list_load_some_async (self->list, self->n_customers + 1, g_task_get_cancellable (task), page_cb,
                                  g_object_ref (task));
}

static CptSafeguardingCheck *
make_check (const Sum *self)
{
  CptSafeguardingCheck *check = g_object_new (CPT_TYPE_SAFEGUARDING_CHECK, NULL);
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  cpt_record_set_money (check, "owed", &self->owed);
  cpt_record_set_money (check, "owed-booked", self->lacks_booked ? NULL : &self->booked);
  cpt_record_set_int (check, "customer-count", self->n_customers);
  cpt_record_set_int (check, "owed-count", self->n_owed);
  cpt_record_set_instant (check, "began-at", self->began);
  cpt_record_set_instant (check, "ended-at", now);
  return check;
}

/* The specification does not show the list's reply, so a user may come without a balance: it is then asked
 * for. */
static void
go_on (GTask *task)
{
  Sum *self = g_task_get_task_data (task);
  GError *error = NULL;

  while (!g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &error) &&
         self->position < self->page->len)
    {
      CptUser *user = self->page->pdata[self->position];

      if (!cpt_record_has (user, "balance") && cpt_record_get_unreadable (user, "balance") == NULL)
        break;
      if (!add_customer (self, user, &error))
        break;
    }
  if (error == NULL && self->progress != NULL)
    self->progress (self->n_customers, self->progress_data);

  if (error != NULL)
    g_task_return_error (task, error);
  else if (self->position < self->page->len)
    cpt_users_service_get_balance_async (cpt_paged_list_get_source (self->list), get_user_id (self),
                                         g_task_get_cancellable (task), balance_cb, g_object_ref (task));
  else if (!cpt_paged_list_is_complete (self->list))
    read_page (task, self);
  else
    g_task_return_pointer (task, make_check (self), g_object_unref);
}

void
cpt_owed_sum_async (CptDesk *desk, CptOwedProgress progress, gpointer progress_data,
                    GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);
  const CptMoney zero = cpt_money_make (0, CPT_SAFEGUARDING_CURRENCY);
  Sum *self = g_new (Sum, 1);

  *self = (Sum){ .list = cpt_users_service_list_everyone (cpt_desk_get_client (desk, CPT_SERVICE_USERS)),
                 .owed = zero,
                 .booked = zero,
                 .began = g_date_time_new_now_utc (),
                 .progress = progress,
                 .progress_data = progress_data };
  g_task_set_source_tag (task, cpt_owed_sum_async);
  g_task_set_task_data (task, self, sum_free);
  read_page (task, self);
}

CptSafeguardingCheck *
cpt_owed_sum_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_owed_sum_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
