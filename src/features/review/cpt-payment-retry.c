#include "features/review/cpt-payment-retry.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/review/cpt-payment-sending.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-permissions.h"
#include "services/payments/cpt-proxy.h"

/* A phone or an e-mail address can be checked with the customer, which its hash cannot. */
static gboolean
can_name_by_proxy (CptPaymentOrder *order, CptPayment *failed)
{
  const char *proxy = cpt_record_get_text (failed, "counterparty-proxy");
  g_autofree char *whole = proxy != NULL ? cpt_proxy_parse (proxy, NULL, NULL) : NULL;

  return whole != NULL && cpt_record_get_boolean (order, "hashes-proxies") &&
         !cpt_record_is (failed, "creditor-type", "share-id");
}

CptDraft *
cpt_payment_draft_retry (CptDesk *desk, CptPayment *failed)
{
  static const char *const names[] = { "amount",         "originator-id", "debtor-iban", "creditor-type",
                                       "creditor-value", "title",         "message" };
  CptDraft *draft = cpt_payment_draft_order (desk);
  CptPaymentOrder *order = cpt_draft_get_record (draft);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (failed, names[i]))
      cpt_record_set_value (order, names[i], cpt_record_get_value (failed, names[i]));
  if (can_name_by_proxy (order, failed))
    cpt_record_set_text (order, "creditor-value", cpt_record_get_text (failed, "counterparty-proxy"));
  cpt_record_set_text (order, "retry-of", cpt_record_get_text (failed, "id"));
  cpt_draft_mark_pristine (draft);
  return draft;
}

static gboolean
may_move_money (CptPayment *payment)
{
  return !cpt_payment_is_final (payment) || cpt_payment_get_status (payment) == CPT_PAYMENT_SETTLED;
}

static gboolean
has_same_terms (CptPayment *a, CptPayment *b)
{
  static const char *const creditors[] = { "creditor-value", "counterparty-proxy", "creditor-iban" };

  for (guint i = 0; i < G_N_ELEMENTS (creditors); i++)
    if (cpt_record_has (a, creditors[i]) && cpt_record_field_equal (a, b, creditors[i]))
      return cpt_record_field_equal (a, b, "amount");
  return FALSE;
}

/* The same payment may have been made again by hand, which the journal does not know as a retry. */
static void
others_cb (GObject *followed, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptPayment *failed = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GListModel) others = cpt_followed_payments_load_finish (result, &error);

  for (guint i = 0; error == NULL && i < g_list_model_get_n_items (others); i++)
    {
      g_autoptr (CptPayment) other = g_list_model_get_item (others, i);

      if (may_move_money (other) && has_same_terms (failed, other))
        cpt_fail (
            &error, CPT_ERROR_INVALID,
            _ ("Payment %s has the same parties and amount, so starting this one again could pay twice."),
            cpt_record_get_text (other, "id"));
    }
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_object_ref (failed), g_object_unref);
}

static void
journal_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptPayment *failed = g_task_get_task_data (task);
  CptDate day = cpt_record_get_date (failed, "date");
  /* From the day before, since a repeat is looked for over 24 hours. */
  const CptPaymentFilter filter = { .direction = "sent",
                                    .user_id = cpt_record_get_text (failed, "user-id"),
                                    .from = day != 0 ? cpt_date_add_days (day, -1) : 0 };
  GError *error = NULL;

  if (cpt_permission_check_finish (result, &error))
    cpt_followed_payments_load_async (cpt_followed_payments_get (CPT_DESK (desk)), &filter,
                                      g_task_get_cancellable (task), others_cb, g_object_ref (task));
  else
    g_task_return_error (task, error);
}

static void
found_cb (GObject *followed, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  CptPayment *failed = cpt_followed_payments_find_finish (result, &error);

  if (failed == NULL)
    failed = cpt_payment_new (NULL);
  g_task_set_task_data (task, failed, g_object_unref);
  if (error != NULL || cpt_payment_permit_retry (failed, &error) == CPT_PERMISSION_REFUSED)
    {
      g_task_return_error (task, error);
      return;
    }

  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-create", NULL);
  cpt_intent_claim (intent, "payment-decision", cpt_record_get_text (failed, "id"), NULL);
  cpt_payment_claim_retry (intent, cpt_record_get_text (failed, "id"));
  cpt_permission_check_async (desk, cpt_desk_get_client (desk, CPT_SERVICE_PAYMENTS), intent,
                              g_task_get_cancellable (task), journal_cb, g_object_ref (task));
}

void
cpt_payment_check_retry_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_payment_check_retry_async);
  cpt_followed_payments_find_async (cpt_followed_payments_get (desk), id, cancellable, found_cb, task);
}

CptPayment *
cpt_payment_check_retry_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payment_check_retry_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
