/* A reading is: what is stored → the call that must succeed → [the other] → store. */

#include "services/payments/cpt-payment-reading.h"

#include "desk/cpt-team.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payments-service.h"

typedef struct
{
  CptReading kind;
  CptPaymentsService *service;
  CptFollowedPayments *followed;
  char *id;
  char *user_id;
  CptPayment *basis; /* (nullable) */
  CptPayment *news;
  gboolean lacks_team; /* its server did not tell what is stored */
} Reading;

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_object_unref (reading->followed);
  g_free (reading->id);
  g_free (reading->user_id);
  g_clear_object (&reading->basis);
  g_clear_object (&reading->news);
  g_free (reading);
}

/* What the service said is still true when it cannot be stored. Returns: (transfer full) */
static CptPayment *
dup_unstored (GTask *task)
{
  const Reading *reading = g_task_get_task_data (task);
  gboolean has_basis = reading->basis != NULL && cpt_desk_get_team (g_task_get_source_object (task)) != NULL;
  CptPayment *payment = has_basis ? cpt_record_copy (reading->basis) : cpt_payment_new (NULL);

  cpt_payment_absorb (payment, reading->news);
  return payment;
}

static void
stored_cb (GObject *followed, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Reading *reading = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  CptPayment *payment = cpt_followed_payments_note_finish (result, &error);

  if (payment == NULL)
    {
      g_message ("%s", error->message);
      payment = dup_unstored (task);
    }
  else if (cpt_payment_get_status (reading->news) == CPT_PAYMENT_NOT_FOUND)
    cpt_payment_absorb (payment, reading->news);
  g_task_return_pointer (task, payment, g_object_unref);
}

static void
store (GTask *task)
{
  const Reading *reading = g_task_get_task_data (task);
  gboolean is_kept =
      !g_cancellable_is_cancelled (g_task_get_cancellable (task)) &&
      (reading->basis != NULL || cpt_payment_get_status (reading->news) != CPT_PAYMENT_NOT_FOUND);

  if (is_kept &&
      cpt_team_check_right (cpt_desk_get_team (g_task_get_source_object (task)), CPT_TEAM_RIGHT_CHANGE,
                            NULL) &&
      !reading->lacks_team)
    {
      cpt_followed_payments_note_async (reading->followed, reading->news, reading->basis, stored_cb, task);
      return;
    }
  g_task_return_pointer (task, is_kept ? dup_unstored (task) : g_object_ref (reading->news), g_object_unref);
  g_object_unref (task);
}

/* The status route has no word for a payment that was cancelled or has expired. */
static gboolean
may_hide_an_end (CptPayment *status)
{
  return cpt_payment_get_status (status) == CPT_PAYMENT_INITIAL ||
         cpt_payment_get_status (status) == CPT_PAYMENT_NOT_FOUND;
}

/* The route that was asked first has the last word on the status, unless it could not name the end. */
static gboolean
is_overruled (CptPayment *second, CptPayment *first)
{
  gboolean shows_end = cpt_payment_get_status (second) == CPT_PAYMENT_CANCELED ||
                       cpt_payment_get_status (second) == CPT_PAYMENT_EXPIRED;

  return !cpt_record_field_equal (second, first, "status") && !(may_hide_an_end (first) && shows_end);
}

static void
second_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  const Reading *reading = g_task_get_task_data (task);
  g_autoptr (CptPayment) more = cpt_payments_service_read_finish (result, NULL);

  if (more != NULL && is_overruled (more, reading->news))
    {
      cpt_payment_forget_status (more);
      cpt_record_set_text (more, "psp-reference", NULL);
    }
  if (more != NULL)
    {
      cpt_payment_absorb (reading->news, more);
      cpt_record_set_list (reading->news, "timeline", NULL);
    }
  store (task);
}

static void
ask (GTask *task, gboolean for_details, CptRequestFlags flags, GAsyncReadyCallback callback)
{
  const Reading *reading = g_task_get_task_data (task);

  if (for_details)
    cpt_payments_service_get_details_async (reading->service, reading->id, reading->user_id, flags,
                                            g_task_get_cancellable (task), callback, task);
  else
    cpt_payments_service_get_status_async (reading->service, reading->id, flags,
                                           g_task_get_cancellable (task), callback, task);
}

static gboolean
could_learn_more (const Reading *reading)
{
  if (reading->kind == CPT_READING_DETAILS)
    return cpt_payment_get_status (reading->news) == CPT_PAYMENT_SETTLED ||
           cpt_payment_get_status (reading->news) == CPT_PAYMENT_FAILED ||
           cpt_payment_get_status (reading->news) == CPT_PAYMENT_REJECTED;
  if (reading->basis == NULL)
    return cpt_payment_get_status (reading->news) != CPT_PAYMENT_NOT_FOUND;
  return may_hide_an_end (reading->news) || !cpt_record_has (reading->basis, "counterparty-name") ||
         !cpt_record_field_equal (reading->news, reading->basis, "status");
}

static void
first_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Reading *reading = g_task_get_task_data (task);
  GError *error = NULL;

  reading->news = cpt_payments_service_read_finish (result, &error);
  if (reading->news == NULL)
    {
      g_task_return_error (task, error);
      g_object_unref (task);
    }
  else if (could_learn_more (reading))
    ask (task, reading->kind != CPT_READING_DETAILS, CPT_REQUEST_BACKGROUND, second_cb);
  else
    store (task);
}

static void
found_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  Reading *reading = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  reading->basis = cpt_followed_payments_find_finish (result, &error);
  reading->lacks_team = error != NULL && cpt_desk_get_team (g_task_get_source_object (task)) != NULL;
  if (reading->user_id == NULL && reading->basis != NULL)
    reading->user_id = g_strdup (cpt_record_get_text (reading->basis, "user-id"));
  ask (task, reading->kind == CPT_READING_DETAILS,
       reading->kind == CPT_READING_POLL ? CPT_REQUEST_BACKGROUND : 0, first_cb);
}

void
cpt_payment_read_async (CptDesk *desk, const char *id, const char *user_id, CptReading kind,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Reading *reading = g_new (Reading, 1);

  *reading = (Reading){ kind, cpt_desk_get_client (desk, CPT_SERVICE_PAYMENTS),
                        g_object_ref (cpt_followed_payments_get (desk)), g_strdup (id), g_strdup (user_id) };
  g_task_set_source_tag (task, cpt_payment_read_async);
  g_task_set_task_data (task, reading, reading_free);
  cpt_followed_payments_find_async (reading->followed, id, cancellable, found_cb, task);
}

CptPayment *
cpt_payment_read_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payment_read_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
