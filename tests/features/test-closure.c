/* What closing a user erases, here and in a copy of the data. */

#include "desk/cpt-erasure.h"
#include "features/cpt-desk-fixture.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-drafts.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-customer-timeline.h"
#include "features/customer/cpt-payment-customers.h"
#include "features/customer/cpt-record-owner.h"
#include "features/customer/cpt-user-change.h"
#include "features/review/cpt-payment-sending.h"
#include "store/library/cpt-library-records.h"
#include "store/local/cpt-drafts.h"

static CptJournalEntry *
finish_change (GAsyncResult *result, GError **error)
{
  g_autoptr (CptUser) user = NULL;

  return cpt_user_change_finish (result, &user, error);
}

static CptPayment *
find (Fixture *self, const char *id)
{
  cpt_followed_payments_find_async (cpt_followed_payments_get (self->desk), id, NULL, cpt_wait_cb,
                                    &self->wait);
  return cpt_test_finish (cpt_followed_payments_find_finish, cpt_wait (&self->wait));
}

static char *
pay (Fixture *self, CptCustomer *customer, const char *message)
{
  g_autoptr (CptDraft) order = cpt_customer_draft_payment (customer);

  cpt_draft_set_text (order, "amount", "19,99");
  cpt_draft_set_text (order, "creditor-type", "share-id");
  cpt_draft_set_text (order, "creditor-value", "share-imun00113");
  cpt_draft_set_text (order, "message", message);
  g_assert_true (cpt_draft_check (order, NULL));
  cpt_payment_create_async (self->desk, cpt_draft_get_record (order), FALSE, cpt_wait_cb, &self->wait);

  g_autoptr (CptPayment) payment = cpt_test_finish (cpt_payment_send_finish, cpt_wait (&self->wait));
  return g_strdup (cpt_record_get_text (payment, "id"));
}

static void
test_closure_erases_payments (Fixture *self, gconstpointer data)
{
  follow_incoming (self);
  follow (self, SEEDED ("06"), INAKI);
  follow (self, SEEDED ("11"), HELENE);
  add_note (self, "hdur00112", "Called back");

  g_autoptr (CptCustomer) customer = gather (self, "hdur00112");
  g_autofree char *made = pay (self, customer, "Made here");
  const char *const traces[] = {
    cpt_customer_get_ibans (customer)[0], "Hélène", "Called back", "Livres", "alquiler", "Made here"
  };
  cpt_test_wait_until (!is_loading (customer));
  g_assert_cmpuint (g_list_model_get_n_items (cpt_customer_get_items (customer, CPT_CUSTOMER_JOURNAL)), ==,
                    1);
  for (guint i = 0; i < G_N_ELEMENTS (traces); i++)
    g_assert_true (is_on_disk (self, traces[i]));
  cpt_user_act_async (self->desk, "hdur00112", CPT_USER_CLOSE, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (finish_change, cpt_wait (&self->wait)));

  /* Neither the service nor the journal brings anything back. */
  follow (self, SEEDED ("11"), HELENE);
  cpt_payment_decide_async (self->desk, made, NULL, CPT_DECISION_REJECT, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_payment_send_finish, cpt_wait (&self->wait)));

  g_autoptr (CptPayment) own = find (self, made);
  g_autoptr (CptPayment) other = find (self, SEEDED ("03"));
  for (guint i = 0; i < G_N_ELEMENTS (traces); i++)
    g_assert_cmpstr (is_on_disk (self, traces[i]) ? traces[i] : NULL, ==, NULL);
  g_assert_cmpint (cpt_record_get_money (own, "amount")->minor, ==, 1999);
  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (own, "timeline")), ==, 2);
  g_assert_true (cpt_record_has (other, "own-iban"));
  g_assert_true (is_on_disk (self, "Clase de guitarra"));
}

/* A payment of someone else's, whose @field holds @text. */
static void
follow_mention (Fixture *self, const char *id, const char *field, const char *text)
{
  g_autoptr (CptPayment) news = cpt_payment_new (id);

  g_object_set (news, "own-iban", OTHER_IBAN, "title", "Hi", field, text, NULL);
  cpt_followed_payments_note_async (cpt_followed_payments_get (self->desk), news, NULL, cpt_wait_cb,
                                    &self->wait);
  g_object_unref (cpt_test_finish (cpt_followed_payments_note_finish, cpt_wait (&self->wait)));
}

static void
test_closure_erases_mentions (Fixture *self, gconstpointer data)
{
  static const struct
  {
    const char *field, *text;
    gboolean is_erased;
  } cases[] = {
    { "counterparty-proxy", "+33639980000", TRUE },
    { "counterparty-name", "06 39 98 00 00", TRUE },
    { "counterparty-proxy", "Helene.Durand@example.org", TRUE },
    { "creditor-value", "share-hdur00112", TRUE },
    { "message", "Refund for HDUR00112.", TRUE },
    { "counterparty-proxy", "+33639980001", FALSE },
    { "counterparty-proxy", "marie.helene.durand@example.org", FALSE },
    { "counterparty-name", "Hélène Durand", FALSE },
    { "message", "Refund for hdur001120", FALSE },
  };
  g_autoptr (JsonNode) hers = cpt_test_json ("{'typed':{'creditor-value':'06 39 98 00 00'}}");
  g_autoptr (JsonNode) other = cpt_test_json ("{'typed':{'creditor-value':'06 39 98 00 01'}}");

  cpt_drafts_put_async (cpt_desk_get_db (self->desk), "hers", NULL, hers, NULL, NULL);
  cpt_drafts_put_async (cpt_desk_get_db (self->desk), "other", NULL, other, NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    follow_mention (self, (char[]){ 'a' + i, '\0' }, cases[i].field, cases[i].text);
  follow (self, SEEDED ("03"), INAKI);
  follow (self, SEEDED ("01"), HELENE);
  cpt_user_act_async (self->desk, "hdur00112", CPT_USER_CLOSE, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (finish_change, cpt_wait (&self->wait)));

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptPayment) payment = find (self, (char[]){ 'a' + i, '\0' });

      g_assert_cmpstr (cpt_record_get_text (payment, cases[i].field), ==,
                       cases[i].is_erased ? NULL : cases[i].text);
      g_assert_cmpstr (cpt_record_get_text (payment, "own-iban"), ==, OTHER_IBAN);
    }
  follow (self, SEEDED ("03"), INAKI);
  g_assert_false (is_on_disk (self, "alquiler") || is_on_disk (self, "samedi") ||
                  is_on_disk (self, "39980000"));
  g_assert_false (is_on_disk (self, "06 39 98 00 00"));
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM documents WHERE key = 'other'"), ==, 1);
}

/* This user has money and no bank account to send it to. */
static void
test_refused_closure_keeps_nothing (Fixture *self, gconstpointer data)
{
  follow (self, SEEDED ("01"), HELENE);
  cpt_user_act_async (self->desk, "lleg00121", CPT_USER_CLOSE, NULL, cpt_wait_cb, &self->wait);
  g_error_free (cpt_test_finish_failing (CPT_ERROR_REFUSED, finish_change, cpt_wait (&self->wait)));
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM pending_closures"), ==, 0);
}

static void
close_helene (Fixture *self)
{
  cpt_user_act_async (self->desk, "hdur00112", CPT_USER_CLOSE, "Asked for it", cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (finish_change, cpt_wait (&self->wait)));
}

/* docs/desk.md: "its ids, references, amount, dates and status". A new field is personal, or is added here.
 */
static void
test_what_an_erased_payment_keeps (void)
{
  static const char *const kept[] = {
    "id",
    "customer-id",
    "status",
    "status-at",
    "currency",
    "amount",
    "signed-amount",
    "direction",
    "created-at",
    "date",
    "updated-at",
    "user-id",
    "originator-id",
    "origin",
    "request-id",
    "retry-of",
    "payment-reference",
    "psp-reference",
    "transaction-id",
    "failure-code",
    "rejection-reason",
    "timeline",
    NULL,
  };
  g_autoptr (CptPayment) payment = cpt_payment_new (NULL);

  CPT_FOR_EACH_FIELD (field, payment)
    if (field->compute == NULL)
      g_assert_cmpstr (field->flags & CPT_FIELD_PERSONAL ? NULL : field->name, ==,
                       g_strv_contains (kept, field->name) ? field->name : NULL);
}

static void
test_entries_are_named_then_erased (Fixture *self, gconstpointer data)
{
  static const char named[] = "SELECT 1 FROM journal WHERE customer = 'hdur00112'";
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "686", NULL);

  follow (self, SEEDED ("11"), HELENE);
  record_change (self, "payments", SEEDED ("11"), "Quimper");
  record_change (self, "cardholders", "686/1", "Vannes");
  record_change (self, "cardholders", "6860/1", "Lorient");
  cpt_payments_name_customers_async (self->desk, NULL, cpt_wait_cb, &self->wait);
  cpt_wait (&self->wait);
  g_assert_cmpuint (count_rows (self, self->desk, named), ==, 1);
  cpt_cardholder_link_save_async (self->desk, "hdur00112", link, cpt_wait_cb, &self->wait);
  cpt_test_finish (cpt_cardholder_link_save_finish, cpt_wait (&self->wait));
  g_assert_cmpuint (count_rows (self, self->desk, named), ==, 2);

  /* These are named only by the closure. */
  follow (self, SEEDED ("01"), HELENE);
  record_change (self, "payments", SEEDED ("01"), "Morlaix");
  record_change (self, "cardholders", "686", "Auray");
  close_helene (self);
  g_assert_false (is_on_disk (self, "Quimper") || is_on_disk (self, "Vannes") ||
                  is_on_disk (self, "Morlaix") || is_on_disk (self, "Auray"));
  g_assert_true (is_on_disk (self, "Lorient"));
  assert_journal_is_whole (self);
  cpt_cardholder_link_save_async (self->desk, "hdur00112", link, cpt_wait_cb, &self->wait);
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_INVALID, cpt_cardholder_link_save_finish, cpt_wait (&self->wait)));
}

typedef struct
{
  CptDesk *desk;
  CptTxn *present;
  CptDb *copy;
} Restoring;

static gpointer
carry_job (CptTxn *txn, gpointer data, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, carry_job };
  Restoring *restoring = data;

  if (restoring->present != NULL)
    {
      cpt_erasure_carry_over (restoring->present, txn, cpt_desk_get_profile (restoring->desk), error);
      return NULL;
    }
  restoring->present = txn;
  return cpt_db_run (restoring->copy, &job, restoring, error);
}

static void
test_erasures_are_carried_over (Fixture *self, gconstpointer data)
{
  static const CptDbJob job = { CPT_DB_READ, carry_job };

  follow (self, SEEDED ("01"), HELENE);
  follow (self, SEEDED ("03"), INAKI);
  follow (self, SEEDED ("06"), INAKI);
  add_note (self, "hdur00112", "Called back");
  add_note (self, "imun00113", "Someone else");
  record_change (self, "users", "hdur00112", "Quimper");

  Fixture backup = { copy_desk (self) };
  Restoring restoring = { self->desk, NULL, cpt_desk_get_db (backup.desk) };
  close_helene (self);
  g_assert_true (is_on_disk (&backup, "Called back") && is_on_disk (&backup, "samedi"));
  cpt_db_run_async (cpt_desk_get_db (self->desk), &job, &restoring, NULL, cpt_wait_cb, &self->wait);
  cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&self->wait));
  g_assert_false (is_on_disk (&backup, "Called back") || is_on_disk (&backup, "samedi") ||
                  is_on_disk (&backup, "alquiler") || is_on_disk (&backup, "Quimper"));
  g_assert_true (is_on_disk (&backup, "Someone else") && is_on_disk (&backup, "guitarra"));
  assert_journal_is_whole (&backup);
  tear_down (&backup, NULL);
}

/* Returns: whether it was kept. */
static gboolean
put_draft (Fixture *self, const char *key, gpointer record)
{
  g_autoptr (JsonNode) input = cpt_test_json ("{'typed':{'text':'Unsent'}}");
  g_autofree char *subject = cpt_record_dup_subject (record);

  cpt_drafts_put_async (cpt_desk_get_db (self->desk), key, subject, input, cpt_wait_cb, &self->wait);
  return cpt_drafts_put_finish (cpt_wait (&self->wait), NULL);
}

/* As the form does. Returns: whether it was added. */
static gboolean
add_note_on (Fixture *self, gpointer record)
{
  g_autoptr (CptCustomerNote) note = cpt_record_note_new (record);

  cpt_record_find_owner_async (self->desk, record, NULL, cpt_wait_cb, &self->wait);

  g_autofree char *owner = cpt_test_finish (cpt_record_find_owner_finish, cpt_wait (&self->wait));
  g_object_set (note, "user-id", owner, "text", "Card swallowed", NULL);
  cpt_notes_add_at_async (self->desk, note, cpt_wait_cb, &self->wait);

  g_autoptr (CptCustomerNote) added = cpt_notes_add_at_finish (cpt_wait (&self->wait), NULL);
  return added != NULL;
}

static void
test_records_that_name_no_customer (Fixture *self, gconstpointer data)
{
  g_autoptr (CptCustomer) customer = gather (self, "hdur00112");
  g_autoptr (CptCardholder) holder = g_object_new (CPT_TYPE_CARDHOLDER, "id", "686", NULL);
  g_autoptr (CptCardholder) other = g_object_new (CPT_TYPE_CARDHOLDER, "id", "687", NULL);
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "0686", NULL);
  g_autoptr (CptRecord) movement =
      g_object_new (CPT_TYPE_LIBRARY_MOVEMENT, "account", cpt_customer_get_ibans (customer)[0], NULL);

  g_assert_true (put_draft (self, "holder", holder) && put_draft (self, "movement", movement) &&
                 put_draft (self, "other", other));
  g_assert_true (add_note_on (self, holder) && add_note_on (self, other));
  cpt_cardholder_link_save_async (self->desk, "hdur00112", link, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_cardholder_link_save_finish (cpt_wait (&self->wait), NULL));
  cpt_notes_list_async (self->desk, "hdur00112", NULL, cpt_wait_cb, &self->wait);

  g_autoptr (GListModel) notes = cpt_test_finish (cpt_notes_list_finish, cpt_wait (&self->wait));
  g_assert_cmpuint (g_list_model_get_n_items (notes), ==, 1);

  cpt_user_act_async (self->desk, "hdur00112", CPT_USER_CLOSE, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (finish_change, cpt_wait (&self->wait)));

  /* Forms that are still open bring nothing back. */
  g_assert_false (put_draft (self, "holder", holder));
  g_assert_false (put_draft (self, "user", cpt_customer_get_user (customer)));
  g_assert_false (add_note_on (self, holder));
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM documents WHERE collection = 'drafts'"), ==,
                    1);
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM documents WHERE key = 'other'"), ==, 1);
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM notes"), ==, 1);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  ADD_TEST ("/closure/closure-erases-payments", test_closure_erases_payments);
  ADD_TEST ("/closure/closure-erases-mentions", test_closure_erases_mentions);
  ADD_TEST ("/closure/refused-closure-keeps-nothing", test_refused_closure_keeps_nothing);
  g_test_add_func ("/closure/what-an-erased-payment-keeps", test_what_an_erased_payment_keeps);
  ADD_TEST ("/closure/entries-are-named-then-erased", test_entries_are_named_then_erased);
  ADD_TEST ("/closure/erasures-are-carried-over", test_erasures_are_carried_over);
  ADD_TEST ("/closure/records-that-name-no-customer", test_records_that_name_no_customer);
  return g_test_run ();
}
