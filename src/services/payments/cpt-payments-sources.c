#include "services/payments/cpt-payments-sources.h"

#include <glib/gi18n.h>

#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payments-service.h"

static void
describe_payment (CptResult *result, gpointer payment)
{
  cpt_result_set_title (result, payment, "parties", "id");
  cpt_result_set_subtitle (result, payment, "date",
                           cpt_record_has (payment, "failure-name") ? "failure-name" : "message", NULL);
  cpt_result_set_figure (result, payment,
                         cpt_record_has (payment, "signed-amount") ? "signed-amount" : "amount");
  cpt_result_set_status (result, payment, "status");
  cpt_result_set_location (result, "payments/", cpt_record_get_text (payment, "id"));
  g_object_set (result, "is-record", TRUE, "subject", cpt_record_get_text (payment, "user-id"), NULL);
}

static const char *
get_payment_text (CptSearchText *search_text)
{
  return cpt_search_text_get_first (search_text, "uuid", "iban", "email", "phone", "token", "words", NULL);
}

static gboolean
may_be_payment (CptSearchText *search_text)
{
  return cpt_record_has (search_text, "amount") || get_payment_text (search_text) != NULL;
}

static const CptMoney *
get_amount (CptSearchText *search_text)
{
  return cpt_record_get_money (search_text, cpt_record_has (search_text, "name") ? "named-amount" : "amount");
}

static void
read_by_text (CptResultLoad *load)
{
  const CptPaymentFilter filter = { .text = get_payment_text (cpt_result_load_get_search_text (load)) };

  if (filter.text != NULL)
    cpt_result_load_read (load, cpt_followed_payments_list (
                                    cpt_followed_payments_get (cpt_result_load_get_desk (load)), &filter));
}

/* The words of a payment hold its amount, but so do those of a larger one. */
static gpointer
finish_by_amount (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (GListModel) payments = cpt_followed_payments_load_finish (answer, error);
  const CptMoney *wanted = get_amount (cpt_result_load_get_search_text (load));
  GListStore *exact = g_list_store_new (CPT_TYPE_PAYMENT);

  for (guint i = 0; payments != NULL && i < g_list_model_get_n_items (payments); i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (payments, i);

      if (cpt_money_equal (wanted,
                           cpt_record_get_money (payment, wanted->minor < 0 ? "signed-amount" : "amount")))
        g_list_store_append (exact, payment);
    }
  /* The figure beside a name was no amount, then. */
  if (cpt_record_has (cpt_result_load_get_search_text (load), "name") &&
      g_list_model_get_n_items (G_LIST_MODEL (exact)) == 0)
    read_by_text (load);
  return exact;
}

static void
ask_payments (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  CptFollowedPayments *followed = cpt_followed_payments_get (desk);

  if (get_amount (search_text) != NULL)
    {
      g_autofree char *decimal = cpt_money_to_decimal (get_amount (search_text));
      g_autofree char *words = g_strjoin (" ", decimal, cpt_record_get_text (search_text, "name"), NULL);

      cpt_followed_payments_load_async (followed, &(CptPaymentFilter){ .text = words },
                                        cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                        cpt_result_load_expect (load, finish_by_amount));
    }
  if (!cpt_record_has (search_text, "name"))
    read_by_text (load);
}

static gboolean
is_payment_id (CptSearchText *search_text)
{
  return cpt_record_has (search_text, "uuid");
}

static gboolean
is_known_payment (gpointer payment, CptSearchText *search_text)
{
  return cpt_payment_get_status (payment) != CPT_PAYMENT_NOT_FOUND;
}

static gpointer
finish_guess (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_result_load_take_guess (cpt_payments_service_read_finish (answer, error), error);
}

/* Only the status is read, so that a search does not make the desk follow the payment. */
static gpointer
finish_unless_followed (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (CptPayment) followed = cpt_followed_payments_find_finish (answer, NULL);

  if (followed == NULL)
    cpt_payments_service_get_status_async (
        cpt_desk_get_client (cpt_result_load_get_desk (load), CPT_SERVICE_PAYMENTS),
        cpt_record_get_text (cpt_result_load_get_search_text (load), "uuid"), 0,
        cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
        cpt_result_load_expect (load, finish_guess));
  return NULL;
}

static void
ask_payment_service (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_followed_payments_find_async (cpt_followed_payments_get (desk),
                                    cpt_record_get_text (search_text, "uuid"),
                                    cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                    cpt_result_load_expect (load, finish_unless_followed));
}

const CptResultSource cpt_payments_search_sources[] = {
  { "payments", N_ ("Payments"), "payments", CPT_SERVICE_PAYMENTS, .rank = 70, .merges = TRUE,
    .ask = ask_payments, .describe = describe_payment, .applies = may_be_payment },
  { "payment-service", N_ ("Payments service"), "payments", CPT_SERVICE_PAYMENTS, .rank = 80,
    .is_remote = TRUE, .merges = TRUE, .ask = ask_payment_service, .keep = is_known_payment,
    .describe = describe_payment, .applies = is_payment_id },
  { NULL },
};

static gpointer
finish_payments (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_followed_payments_load_finish (answer, error);
}

static void
load_payments (CptResultLoad *load, CptDesk *desk, const char *status, CptDate from)
{
  cpt_followed_payments_load_async (cpt_followed_payments_get (desk),
                                    &(CptPaymentFilter){ .status = status, .from = from },
                                    cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                    cpt_result_load_expect (load, finish_payments));
}

static void
ask_to_approve (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  load_payments (load, desk, "initial", 0);
}

static void
ask_failed (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  load_payments (load, desk, "failed", cpt_result_load_get_first_day (load));
}

static CptFact *
identify_payment (gpointer payment)
{
  const char *id = cpt_record_get_text (payment, "id");
  CptFact *fact = cpt_fact_new (id, payment, "status", NULL);

  cpt_fact_set_since (fact, payment, "created-at");
  cpt_fact_set_record (fact, "payments/", id);
  g_object_set (fact, "user-id", cpt_record_get_text (payment, "customer-id"), "customer-name",
                cpt_record_get_text (payment, "customer-name"), NULL);
  return fact;
}

static void
watch_payments (CptDesk *desk, GCallback changed, gpointer inbox)
{
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", changed, inbox, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (desk), "named", changed, inbox, G_CONNECT_SWAPPED);
}

const CptResultSource cpt_payments_inbox_sources[] = {
  { "to-approve", N_ ("Payments to approve"), "payments", CPT_SERVICE_PAYMENTS, .rank = 20,
    .ask = ask_to_approve, .describe = describe_payment, .identify = identify_payment,
    .held_action = "payment-approve", .tone = CPT_TONE_WARNING, .is_urgent = TRUE, .hides_status = TRUE,
    .watch = watch_payments },
  { "failed", N_ ("Failed payments, 30 days"), "payments", CPT_SERVICE_PAYMENTS, .rank = 30,
    .ask = ask_failed, .describe = describe_payment, .identify = identify_payment, .n_days = CPT_INBOX_DAYS,
    .case_kind = "payment-complaint", .tone = CPT_TONE_DANGER, .hides_status = TRUE },
  { NULL },
};
