#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-review.h"
#include "cli/cpt-cli-samples.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-payment-customers.h"
#include "features/review/cpt-payment-retry.h"
#include "features/review/cpt-payment-review.h"
#include "features/review/cpt-payment-sending.h"
#include "services/payments/cpt-payment-codes.h"
#include "services/payments/cpt-payment-reading.h"

/* @has_seen_review: whether its warnings were said before a question. */
static CptPayment *
wait_for_change (CptCli *cli, gboolean has_seen_review, GError **error)
{
  GAsyncResult *result = cpt_wait (&cli->wait);
  CptPayment *payment = cpt_payment_send_finish (result, error);

  if (payment != NULL && !has_seen_review)
    cpt_cli_say_warnings (cpt_payment_send_get_review (result));
  return payment;
}

/* @payment: (transfer full) (nullable) */
static gboolean
print_payment (CptCli *cli, CptPayment *payment)
{
  if (payment == NULL)
    return FALSE;
  cpt_cli_print_record (cli, payment);
  if (!cli->json && cpt_payment_get_status (payment) != CPT_PAYMENT_NOT_FOUND)
    {
      g_autofree char *explanation = cpt_payment_explain (payment);

      cpt_cli_say ("%s", explanation);
    }
  g_object_unref (payment);
  return TRUE;
}

static void
start_async (CptCli *cli, gpointer form, gboolean may_repeat)
{
  if (CPT_IS_PAYMENT_ORDER (form))
    cpt_payment_create_async (cli->desk, form, may_repeat, cpt_wait_cb, &cli->wait);
  else
    cpt_payment_answer_async (cli->desk, form, may_repeat, cpt_wait_cb, &cli->wait);
}

/* @draft: of an order or an answer. */
static gboolean
start (CptCli *cli, CptDraft *draft, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (!cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  start_async (cli, cpt_draft_get_record (draft), cpt_cli_get_option (cli, "yes") != NULL);
  if (print_payment (cli, wait_for_change (cli, FALSE, &problem)))
    return TRUE;
  if (!g_error_matches (problem, CPT_ERROR, CPT_ERROR_UNCONFIRMED))
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }
  if (!cpt_cli_confirm (cli, problem->message, error))
    return FALSE;
  start_async (cli, cpt_draft_get_record (draft), TRUE);
  return print_payment (cli, wait_for_change (cli, FALSE, error));
}

static gboolean
create (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_payment_draft_order (cli->desk);

  return start (cli, draft, error);
}

static gboolean
answer (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PAYMENT_ANSWER);

  cpt_draft_set_text (draft, "id", cli->arguments[0]);
  return start (cli, draft, error);
}

/* Returns: (nullable) */
static const char *
get_user_id (CptCli *cli)
{
  const char *user_id = cpt_cli_get_option (cli, "user-id");

  return cpt_text_is_empty (user_id) ? NULL : user_id;
}

/* The names are not worth a long wait. */
static void
name_customers (CptCli *cli)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  cpt_payments_name_customers_async (cli->desk, cancellable, cpt_wait_cb, &cli->wait);
  cpt_payments_name_customers_finish (cpt_cli_wait_briefly (cli, cancellable), NULL);
}

static CptPayment *
read_payment (CptCli *cli, CptReading kind, GError **error)
{
  CptTeam *team = cpt_desk_get_team (cli->desk);

  if (team != NULL && cpt_team_get_error (team) != NULL)
    /* Translators: %s is a whole sentence that gives the cause */
    cpt_cli_say (_ ("Warning: what the team knows of this payment is left out, and it is not followed. %s"),
                 cpt_team_get_error (team)->message);
  cpt_payment_read_async (cli->desk, cli->arguments[0], get_user_id (cli), kind, NULL, cpt_wait_cb,
                          &cli->wait);

  CptPayment *payment = cpt_payment_read_finish (cpt_wait (&cli->wait), error);
  if (payment == NULL || !cpt_payment_lacks_customer (payment))
    return payment;
  name_customers (cli);
  cpt_followed_payments_find_async (cpt_followed_payments_get (cli->desk), cli->arguments[0], NULL,
                                    cpt_wait_cb, &cli->wait);

  g_autoptr (CptPayment) named = cpt_followed_payments_find_finish (cpt_wait (&cli->wait), NULL);
  if (named != NULL)
    g_object_set (payment, "customer-id", cpt_record_get_text (named, "customer-id"), "customer-name",
                  cpt_record_get_text (named, "customer-name"), NULL);
  return payment;
}

static gboolean
show (CptCli *cli, GError **error)
{
  return print_payment (cli, read_payment (cli, CPT_READING_DETAILS, error));
}

static gboolean
status (CptCli *cli, GError **error)
{
  CptPayment *payment = read_payment (cli, CPT_READING_STATUS, error);
  gboolean is_unknown = payment != NULL && cpt_payment_get_status (payment) == CPT_PAYMENT_NOT_FOUND;

  return print_payment (cli, payment) &&
         (!is_unknown || cpt_fail (error, CPT_ERROR_NOT_FOUND,
                                   _ ("The service answered, but it knows no payment with this id.")));
}

static gboolean
retry (CptCli *cli, GError **error)
{
  g_autoptr (CptPayment) read = read_payment (cli, CPT_READING_STATUS, error);

  if (read == NULL)
    return FALSE;
  cpt_payment_check_retry_async (cli->desk, cpt_record_get_text (read, "id"), NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptPayment) failed = cpt_payment_check_retry_finish (cpt_wait (&cli->wait), error);
  g_autoptr (CptDraft) draft = failed != NULL ? cpt_payment_draft_retry (cli->desk, failed) : NULL;
  return draft != NULL && start (cli, draft, error);
}

/* Whatever can be learnt of the payment, for someone who is about to decide. */
static gboolean
show_review (CptCli *cli, CptDecision decision, GError **error)
{
  cpt_payment_review_decision_async (cli->desk, cli->arguments[0], get_user_id (cli), decision, NULL,
                                     cpt_wait_cb, &cli->wait);

  g_autoptr (CptReview) review = cpt_payment_review_finish (cpt_wait (&cli->wait), error);
  return review != NULL && cpt_cli_show_review (review, error);
}

static gboolean
decide (CptCli *cli, CptDecision decision, CptPaymentChecks *checks, GError **error)
{
  gboolean asks = cpt_cli_get_option (cli, "yes") == NULL;

  if (!cpt_cli_can_confirm (cli, error) || (asks && !show_review (cli, decision, error)))
    return FALSE;
  if (!cpt_cli_confirm (cli,
                        decision == CPT_DECISION_APPROVE
                            ? cpt_payment_describe_approval (cli->desk)
                            : _ ("A rejected payment can no longer be approved."),
                        error))
    return FALSE;
  cpt_payment_decide_async (cli->desk, cli->arguments[0], get_user_id (cli), decision, checks, cpt_wait_cb,
                            &cli->wait);
  return print_payment (cli, wait_for_change (cli, asks, error));
}

static gboolean
approve (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) checks = cpt_payment_draft_checks (cli->desk);

  return cpt_cli_fill_draft (cli, checks, error) &&
         decide (cli, CPT_DECISION_APPROVE, cpt_draft_get_record (checks), error);
}

static gboolean
reject (CptCli *cli, GError **error)
{
  return decide (cli, CPT_DECISION_REJECT, NULL, error);
}

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id",           "created-at", "customer", "direction",
                                         "counterparty", "amount",     "status",   NULL };
  const char *wanted = cpt_cli_get_option (cli, "status");
  const CptChoice *choice = cpt_choice_find (cpt_payment_statuses, wanted);
  CptPaymentFilter filter = { .status = choice != NULL ? choice->word : NULL,
                              .only_open = g_strcmp0 (wanted, "open") == 0 };

  if (wanted != NULL && choice == NULL && !filter.only_open)
    return cpt_fail (
        error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), wanted,
        "open, initial, approved, accepted, settled, failed, rejected, canceled, expired, unknown");
  if (!cpt_cli_get_date (cli, "from", &filter.from, error) ||
      !cpt_cli_get_date (cli, "to", &filter.to, error))
    return FALSE;
  cpt_cli_load_samples (cli, CPT_SERVICE_PAYMENTS);
  name_customers (cli);

  g_autoptr (CptPagedList) payments =
      cpt_followed_payments_list (cpt_followed_payments_get (cli->desk), &filter);
  return cpt_cli_stream_pages (cli, payments, columns, error);
}

const CptVerb cpt_payments_verbs[] = {
  { "payments", "create", "", "[--set=NAME=VALUE]", N_ ("Create a payment, to be approved afterwards"),
    create, .makes_change = TRUE },
  { "payments", "answer", "ID", "[--set=NAME=VALUE]",
    N_ ("Answer a money request with a payment, to be approved afterwards"), answer, .makes_change = TRUE },
  { "payments", "retry", "ID", "[--set=NAME=VALUE] [--user-id=NUMBER]",
    N_ ("Start a failed payment again, to be approved afterwards"), retry, .makes_change = TRUE },
  { "payments", "show", "ID", "[--user-id=NUMBER]", N_ ("Show a payment’s details, and follow it"), show },
  { "payments", "status", "ID", "[--user-id=NUMBER]", N_ ("Read a payment’s status, and follow it"), status },
  { "payments", "approve", "ID", "[--set=NAME=VALUE] [--user-id=NUMBER]",
    N_ ("Approve a payment, which sends the money"), approve, .makes_change = TRUE },
  { "payments", "reject", "ID", "[--user-id=NUMBER]", N_ ("Reject a payment"), reject, .makes_change = TRUE },
  { "payments", "list", "", "[--status=STATUS] [--from=DATE] [--to=DATE]", N_ ("List the followed payments"),
    list },
  { NULL },
};
