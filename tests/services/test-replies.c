/* Records made of replies that leave something out. */

#include "record/cpt-record-json.h"
#include "services/cardholders/cpt-transaction.h"
#include "services/payments/cpt-payment.h"
#include "support/cpt-test.h"

static gpointer
read_record (GType type, const char *json)
{
  g_autoptr (JsonNode) node = cpt_test_json (json);

  return cpt_record_from_json (type, node, NULL);
}

/* A list drops a row whose key repeats. */
static void
test_both_legs_of_a_transaction (void)
{
  g_autoptr (CptRecord) debit =
      read_record (CPT_TYPE_TRANSACTION, "{'id':'7','transactionEntry':{'creditDebitType':'Dr','amount':5}}");
  g_autoptr (CptRecord) credit =
      read_record (CPT_TYPE_TRANSACTION, "{'id':'7','transactionEntry':{'creditDebitType':'Cr','amount':5}}");
  g_autoptr (CptRecord) nameless =
      read_record (CPT_TYPE_TRANSACTION, "{'transactionEntry':{'creditDebitType':'Cr','amount':5}}");

  g_assert_false (cpt_record_field_equal (debit, credit, "entry-key"));
  g_assert_false (cpt_record_has (nameless, "entry-key"));
}

static void
test_payment_seen_by_the_other_party (void)
{
  g_autoptr (CptPayment) payment = cpt_payment_new ("a");
  g_autoptr (CptPayment) as_payer = read_record (
      CPT_TYPE_PAYMENT, "{'amount':5,'viewer_type':'Payer','viewer_iban':'FR1420041010050500013M02606',"
                        "'counterparty_contact':{'display_name':'Payee','proxy_value':'+33639980001'}}");
  g_autoptr (CptPayment) as_payee = read_record (
      CPT_TYPE_PAYMENT, "{'viewer_type':'Payee','counterparty_contact':{'display_name':'Payer'}}");

  cpt_payment_absorb (payment, as_payer);
  cpt_payment_absorb (payment, as_payee);
  g_assert_cmpint (cpt_record_get_money (payment, "signed-amount")->minor, ==, 500);
  g_assert_cmpstr (cpt_record_get_text (payment, "counterparty"), ==, "Payer");
  g_assert_cmpstr (cpt_record_get_text (payment, "debtor-iban"), ==, "FR1420041010050500013M02606");
  g_assert_null (cpt_record_get_text (payment, "own-iban"));
  g_assert_null (cpt_record_get_text (payment, "creditor-iban"));
  g_assert_null (cpt_record_get_text (payment, "counterparty-proxy"));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/replies/both-legs-of-a-transaction", test_both_legs_of_a_transaction);
  g_test_add_func ("/replies/payment-seen-by-the-other-party", test_payment_seen_by_the_other_party);
  return g_test_run ();
}
