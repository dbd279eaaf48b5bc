/* Following payments on a desk of the embedded sandbox: polling, stale news and double clicks. */

#include "features/review/cpt-payment-sending.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-watch.h"
#include "support/cpt-test-desk.h"

#define ID "0b9f6c1e-52d7-4a38-9c44-7e1d2f3a5b60"

static CptDraft *
make_order (CptDesk *desk)
{
  CptDraft *draft = cpt_payment_draft_order (desk);

  cpt_draft_set_text (draft, "amount", "19,99");
  cpt_draft_set_text (draft, "originator-id", "42");
  cpt_draft_set_text (draft, "debtor-iban", "FR1420041010050500013M02606");
  cpt_draft_set_text (draft, "creditor-type", "share-id");
  cpt_draft_set_text (draft, "creditor-value", "fail-AC06");
  g_assert_true (cpt_draft_check (draft, NULL));
  return draft;
}

/* Each click first reads, so either may win, and it may have ended before the other is ready.
 * @too_late: how the other then fails. Returns: (transfer full): the winner's result. */
static CptPayment *
expect_one_of_two (CptWait waits[2], CptErrorCode too_late)
{
  g_autoptr (GError) error = NULL;
  CptPayment *payment = cpt_payment_send_finish (cpt_wait (&waits[0]), &error);

  if (payment != NULL)
    g_assert_null (cpt_payment_send_finish (cpt_wait (&waits[1]), &error));
  else
    payment = cpt_payment_send_finish (cpt_wait (&waits[1]), NULL);
  g_assert_nonnull (payment);
  if (!g_error_matches (error, CPT_ERROR, too_late))
    g_assert_error (error, CPT_ERROR, CPT_ERROR_RIVAL);
  cpt_wait_clear (&waits[0]);
  cpt_wait_clear (&waits[1]);
  return payment;
}

static void
failed_cb (CptPaymentWatch *watch, CptPayment *payment, GHashTable *codes)
{
  g_assert_true (g_hash_table_insert (codes, g_strdup (cpt_record_get_text (payment, "id")),
                                      g_strdup (cpt_record_get_text (payment, "failure-code"))));
}

static void
test_double_click_then_restart (void)
{
  CptDesk *desk = cpt_test_open_desk ("--users 20");
  g_autoptr (CptDraft) order = make_order (desk);
  g_autoptr (GHashTable) codes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  CptWait waits[2] = { 0 };

  for (guint i = 0; i < 2; i++)
    cpt_payment_create_async (desk, cpt_draft_get_record (order), FALSE, cpt_wait_cb, &waits[i]);

  g_autoptr (CptPayment) payment = expect_one_of_two (waits, CPT_ERROR_UNCONFIRMED);
  const char *id = cpt_record_get_text (payment, "id");
  for (guint i = 0; i < 2; i++)
    cpt_payment_decide_async (desk, id, NULL, CPT_DECISION_APPROVE, NULL, cpt_wait_cb, &waits[i]);
  g_object_unref (expect_one_of_two (waits, CPT_ERROR_INVALID));
  cpt_test_close_desk (desk);

  desk = cpt_test_open_desk ("--users 20");
  g_signal_connect (cpt_payment_watch_get (desk), "failed", G_CALLBACK (failed_cb), codes);
  cpt_test_wait_until (g_hash_table_contains (codes, id));
  g_assert_cmpstr (g_hash_table_lookup (codes, id), ==, "AC06");
  cpt_test_close_desk (desk);
}

/* Returns: (transfer full): the stored status. */
static char *
note (CptDesk *desk, const char *id, const char *status, const char *basis_status)
{
  g_autoptr (CptPayment) news = g_object_new (CPT_TYPE_PAYMENT, "id", id, "status", status, NULL);
  g_autoptr (CptPayment) basis = g_object_new (CPT_TYPE_PAYMENT, "id", id, "status", basis_status, NULL);
  g_auto (CptWait) wait = { 0 };

  cpt_followed_payments_note_async (cpt_followed_payments_get (desk), news, basis, cpt_wait_cb, &wait);

  g_autoptr (CptPayment) payment = cpt_followed_payments_note_finish (cpt_wait (&wait), NULL);
  return g_strdup (cpt_record_get_text (payment, "status"));
}

static CptDesk *
open_offline_desk (void)
{
  g_autoptr (CptProfile) profile =
      g_object_new (CPT_TYPE_SERVICES_PROFILE, "name", "Offline", "environment", "test", NULL);

  return cpt_desk_new (profile);
}

static void
test_stale_news (void)
{
  CptDesk *desk = open_offline_desk ();

  cpt_assert_text (note (desk, ID, "approved", NULL), "approved");
  cpt_assert_text (note (desk, ID, "initial", "initial"), "approved");
  cpt_assert_text (note (desk, ID, "accepted", "initial"), "accepted");
  cpt_assert_text (note (desk, ID, "initial", "accepted"), "initial");
  cpt_test_close_desk (desk);
}

static void
test_pages (void)
{
  CptDesk *desk = open_offline_desk ();
  g_autoptr (CptPagedList) list =
      cpt_followed_payments_list (cpt_followed_payments_get (desk), &(CptPaymentFilter){ .only_open = TRUE });
  g_auto (CptWait) wait = { 0 };

  for (guint i = 0; i < 250; i++)
    {
      g_autofree char *id = g_strdup_printf ("p%u", i);

      g_free (note (desk, id, i % 10 == 0 ? "settled" : "accepted", NULL));
    }
  cpt_paged_list_load_all_async (list, NULL, cpt_wait_cb, &wait);
  g_assert_true (cpt_paged_list_load_all_finish (list, cpt_wait (&wait), NULL));
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 225);

  g_autoptr (CptPayment) first = g_list_model_get_item (G_LIST_MODEL (list), 0);
  g_assert_cmpstr (cpt_record_get_text (first, "id"), ==, "p249");
  cpt_test_close_desk (desk);
}

static void
test_pasted_ids (void)
{
  g_auto (GStrv) ids = cpt_payment_find_ids ("\"0B9F6C1E-52D7-4A38-9C44-7E1D2F3A5B60\";12,50\r\nvoir " ID
                                             ".\t11111111-2222-4333-8444-555555555555");
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PAYMENT_LOOKUP);

  g_assert_cmpstrv (ids, ((const char *[]){ ID, "11111111-2222-4333-8444-555555555555", NULL }));
  cpt_draft_set_text (draft, "user-id", "42");
  cpt_draft_set_text (draft, "ids", ID);
  g_assert_true (cpt_draft_check (draft, NULL));
  cpt_draft_set_text (draft, "ids", ID "\n11111111-2222-4333-8444-5555");
  g_assert_false (cpt_draft_check (draft, NULL));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_setenv ("COMPTOIR_SANDBOX_OPTIONS", "--users 20 --pace 300", TRUE);
  g_test_add_func ("/payments/double-click-then-restart", test_double_click_then_restart);
  g_test_add_func ("/payments/stale-news", test_stale_news);
  g_test_add_func ("/payments/pages", test_pages);
  g_test_add_func ("/payments/pasted-ids", test_pasted_ids);
  return g_test_run ();
}
