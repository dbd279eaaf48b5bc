/* The whole customer and the erasure of personal data, on a desk of the embedded sandbox. */

#include <string.h>

#include "db/cpt-db-folder.h"
#include "db/cpt-sql.h"
#include "desk/cpt-erasure.h"
#include "desk/cpt-retention.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-drafts.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-customer-timeline.h"
#include "features/customer/cpt-payment-customers.h"
#include "features/customer/cpt-user-change.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "features/review/cpt-payment-sending.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-reading.h"
#include "services/statements/cpt-sync.h"
#include "services/users/cpt-users-service.h"
#include "store/local/cpt-drafts.h"
#include "store/shared/cpt-journal-verify.h"
#include "store/shared/cpt-journal-views.h"
#include "support/cpt-test-desk.h"

#define SEEDED(number) "5a4db0c5-0000-4000-8000-0000000000" number
#define HELENE "6000000001"
#define INAKI "6000000002"
#define OTHER_IBAN "FR1420041010050500013M02606"

typedef struct
{
  CptDesk *desk;
  CptWait wait;
} Fixture;

static void
set_up (Fixture *self, gconstpointer data)
{
  self->desk = cpt_test_open_desk ("--users 20");
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  cpt_wait_clear (&self->wait);
  cpt_test_close_desk (self->desk);
}

static CptJournalEntry *
finish_change (GAsyncResult *result, GError **error)
{
  g_autoptr (CptUser) user = NULL;

  return cpt_user_change_finish (result, &user, error);
}

static gpointer
sql_job (CptTxn *txn, gpointer sql, GError **error)
{
  return cpt_sql_query (txn, error, sql, "");
}

static guint
count_rows (Fixture *self, CptDesk *desk, const char *sql)
{
  static const CptDbJob job = { CPT_DB_WRITE, sql_job, g_free };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_strdup (sql), NULL, cpt_wait_cb, &self->wait);

  g_autoptr (JsonNode) rows = cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&self->wait));
  return cpt_json_get_length (rows);
}

static gboolean
is_on_disk (Fixture *self, const char *text)
{
  g_autofree char *bytes = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (cpt_db_get_path (cpt_desk_get_db (self->desk)), &bytes, &size, NULL));
  for (gsize i = 0; i < size; i++)
    if (strncmp (bytes + i, text, strlen (text)) == 0)
      return TRUE;
  return FALSE;
}

static void
follow (Fixture *self, const char *id, const char *viewer)
{
  cpt_payment_read_async (self->desk, id, viewer, CPT_READING_DETAILS, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_payment_read_finish, cpt_wait (&self->wait)));
}

static CptPayment *
find (Fixture *self, const char *id)
{
  cpt_followed_payments_find_async (cpt_followed_payments_get (self->desk), id, NULL, cpt_wait_cb,
                                    &self->wait);
  return cpt_test_finish (cpt_followed_payments_find_finish, cpt_wait (&self->wait));
}

static void
add_note (Fixture *self, const char *user_id, const char *text)
{
  cpt_notes_add_async (self->desk, user_id, text, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_notes_add_finish, cpt_wait (&self->wait)));
}

static gboolean
is_loading (CptCustomer *customer)
{
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    if (cpt_customer_is_loading (customer, part))
      return TRUE;
  return FALSE;
}

static CptCustomer *
gather (Fixture *self, const char *id)
{
  cpt_users_service_get_async (cpt_desk_get_client (self->desk, CPT_SERVICE_USERS), id, NULL, cpt_wait_cb,
                               &self->wait);

  g_autoptr (CptUser) user = cpt_test_finish (cpt_users_service_get_finish, cpt_wait (&self->wait));
  CptCustomer *customer = cpt_customer_new (self->desk, user);
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    cpt_customer_load (customer, part);
  cpt_test_wait_until (!is_loading (customer));
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    g_assert_no_error (cpt_customer_get_error (customer, part));
  return customer;
}

/* Iñaki pays Hélène. The service names the creditor's IBAN only in reply to a money request. */
static void
follow_incoming (Fixture *self)
{
  g_autoptr (CptCustomer) helene = gather (self, "hdur00112");
  g_autoptr (CptPayment) news = cpt_payment_new (SEEDED ("03"));

  follow (self, SEEDED ("03"), INAKI);
  cpt_record_set_text (news, "creditor-iban", cpt_customer_get_ibans (helene)[0]);
  cpt_followed_payments_note_async (cpt_followed_payments_get (self->desk), news, NULL, cpt_wait_cb,
                                    &self->wait);
  g_object_unref (cpt_test_finish (cpt_followed_payments_note_finish, cpt_wait (&self->wait)));
}

static char *
list_titles (CptCustomer *customer)
{
  gboolean has_more = FALSE;
  g_autoptr (GListModel) events = cpt_customer_dup_timeline (customer, G_MAXUINT, &has_more);
  GString *titles = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (events); i++)
    {
      g_autoptr (CptRecord) event = g_list_model_get_item (events, i);
      const CptMoney *amount = cpt_record_get_money (event, "signed-amount");

      g_string_append_printf (titles, "%s %d;", cpt_record_get_text (event, "title"),
                              amount != NULL ? (int) amount->minor : 0);
    }
  return g_string_free (titles, FALSE);
}

static void
test_links_by_iban (Fixture *self, gconstpointer data)
{
  g_autoptr (CptPayment) namesake = cpt_payment_new ("0b9f6c1e-52d7-4a38-9c44-7e1d2f3a5b60");

  g_object_set (namesake, "own-iban", OTHER_IBAN, "counterparty-name", "Hélène Durand", NULL);
  cpt_followed_payments_note_async (cpt_followed_payments_get (self->desk), namesake, NULL, cpt_wait_cb,
                                    &self->wait);
  g_object_unref (cpt_test_finish (cpt_followed_payments_note_finish, cpt_wait (&self->wait)));
  follow_incoming (self);
  follow (self, SEEDED ("06"), INAKI);
  follow (self, SEEDED ("11"), HELENE);
  add_note (self, "hdur00112", "Called back");
  add_note (self, "imun00113", "Someone else");

  g_autoptr (CptCustomer) customer = gather (self, "hdur00112");
  g_autoptr (CptCustomerEvent) failure = cpt_customer_dup_failure (customer, cpt_date_today ());
  g_autoptr (CptDraft) order = cpt_customer_draft_payment (customer);
  cpt_assert_text (list_titles (customer), "Note 0;Outgoing payment -7500;Incoming payment 30000;");
  g_assert_true (g_str_has_prefix (cpt_record_get_text (failure, "failure"), "AC04"));
  g_assert_null (cpt_customer_dup_failure (customer, cpt_date_add_days (cpt_date_today (), 40)));
  g_assert_true (cpt_record_is (cpt_draft_get_record (order), "originator-id", HELENE));
  g_assert_true (cpt_customer_owns_iban (customer, cpt_draft_get_record (order), "debtor-iban"));
  g_assert_cmpuint (g_list_model_get_n_items (cpt_customer_get_items (customer, CPT_CUSTOMER_ACCOUNTS)), ==,
                    3);

  g_autoptr (CptCustomer) stranger = gather (self, "zndi00120");
  g_autoptr (CptDraft) blank = cpt_customer_draft_payment (stranger);
  cpt_assert_text (list_titles (stranger), "");
  g_assert_false (cpt_record_has (cpt_draft_get_record (blank), "originator-id"));
}

static void
test_a_holder_serves_one_user (Fixture *self, gconstpointer data)
{
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "686", NULL);

  cpt_cardholder_link_save_async (self->desk, "hdur00112", link, cpt_wait_cb, &self->wait);
  cpt_test_finish (cpt_cardholder_link_save_finish, cpt_wait (&self->wait));
  cpt_cardholder_link_save_async (self->desk, "imun00113", link, cpt_wait_cb, &self->wait);
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_CONFLICT, cpt_cardholder_link_save_finish, cpt_wait (&self->wait)));

  g_autoptr (CptCustomer) customer = gather (self, "hdur00112");
  g_autoptr (CptCardholder) holder =
      g_list_model_get_item (cpt_customer_get_items (customer, CPT_CUSTOMER_HOLDER), 0);
  g_assert_true (cpt_cardholder_agrees_with (holder, cpt_customer_get_user (customer)));
  g_object_set (holder, "email", "namesake@example.org", "phone", NULL, NULL);
  g_assert_false (cpt_cardholder_agrees_with (holder, cpt_customer_get_user (customer)));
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

/* Returns: (transfer full): the match of the payment @id. */
static CptMatch *
reconcile (Fixture *self, const char *id)
{
  cpt_reconciliation_run_async (self->desk, NULL, cpt_wait_cb, &self->wait);

  g_autoptr (GListModel) matches = cpt_test_finish (cpt_reconciliation_run_finish, cpt_wait (&self->wait));

  for (guint i = 0;; i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);

      g_assert_nonnull (match);
      if (cpt_record_is (match, "payment", id))
        return g_steal_pointer (&match);
    }
}

static void
age (Fixture *self)
{
  count_rows (self, self->desk, "UPDATE followed_payments SET updated_at = utc_now (-31 * 86400)");
  count_rows (self, self->desk, "UPDATE notes SET created_at = utc_now (-31 * 86400)");
}

static void
apply_retention (Fixture *self, guint days)
{
  cpt_retention_apply_async (self->desk, days, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_retention_apply_finish (cpt_wait (&self->wait), NULL));
}

/* Two payments and two movements are alike in all. */
static void
test_erased_payment_keeps_its_movement (Fixture *self, gconstpointer data)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -20), cpt_date_today ());
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);
  g_autoptr (GListStore) chosen = g_list_store_new (CPT_TYPE_MATCH);

  cpt_sync_run_async (self->desk, query, report, NULL, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_sync_run_finish (cpt_wait (&self->wait), NULL));
  follow (self, SEEDED ("06"), INAKI);

  g_autoptr (CptMatch) first = reconcile (self, SEEDED ("06"));

  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (first, "candidates")), ==, 2);
  g_list_store_append (chosen, first);
  g_autoptr (CptLibraryMovement) movement =
      g_list_model_get_item (cpt_record_get_list (first, "candidates"), 0);
  cpt_reconciliation_decide_async (self->desk, G_LIST_MODEL (chosen), CPT_RECONCILE_CONFIRM, movement,
                                   cpt_wait_cb, &self->wait);
  g_assert_true (cpt_reconciliation_decide_finish (cpt_wait (&self->wait), NULL));
  age (self);
  apply_retention (self, 30);
  follow (self, SEEDED ("07"), INAKI);

  g_autoptr (CptMatch) twin = reconcile (self, SEEDED ("07"));

  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (twin, "candidates")), ==, 1);
  g_list_store_splice (chosen, 0, 1, (gpointer[]){ twin }, 1);
  cpt_reconciliation_decide_async (self->desk, G_LIST_MODEL (chosen), CPT_RECONCILE_CONFIRM, NULL,
                                   cpt_wait_cb, &self->wait);
  g_assert_true (cpt_reconciliation_decide_finish (cpt_wait (&self->wait), NULL));
}

static void
test_retention (Fixture *self, gconstpointer data)
{
  follow (self, SEEDED ("11"), HELENE);
  follow (self, SEEDED ("16"), HELENE);
  add_note (self, "hdur00112", "An old note");
  age (self);
  follow (self, SEEDED ("06"), INAKI);
  add_note (self, "hdur00112", "A new note");
  apply_retention (self, 0);
  apply_retention (self, 32);
  g_assert_true (is_on_disk (self, "An old note") && is_on_disk (self, "Livres"));
  apply_retention (self, 30);
  g_assert_false (is_on_disk (self, "An old note") || is_on_disk (self, "Livres"));
  g_assert_true (is_on_disk (self, "A new note") && is_on_disk (self, "guitarra") &&
                 is_on_disk (self, "chaudière"));

  cpt_followed_payments_load_async (cpt_followed_payments_get (self->desk),
                                    &(CptPaymentFilter){ .only_whole = TRUE }, NULL, cpt_wait_cb,
                                    &self->wait);
  g_autoptr (GListModel) whole = cpt_test_finish (cpt_followed_payments_load_finish, cpt_wait (&self->wait));
  g_assert_cmpuint (g_list_model_get_n_items (whole), ==, 2);
}

static void
assert_journal_is_whole (Fixture *self)
{
  cpt_journal_verify_async (cpt_desk_get_journal (self->desk), NULL, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (
      cpt_test_finish (cpt_journal_verify_finish, cpt_desk_get_journal (self->desk), cpt_wait (&self->wait)));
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
record_change (Fixture *self, const char *service, const char *target, const char *value)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-update", target);

  cpt_intent_add_change (intent, "city", NULL, value);
  cpt_journal_record_async (cpt_desk_get_journal (self->desk), service, intent, cpt_wait_cb, &self->wait);
  g_object_unref (
      cpt_test_finish (cpt_journal_record_finish, cpt_desk_get_journal (self->desk), cpt_wait (&self->wait)));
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

static void
test_notes_are_recorded (Fixture *self, gconstpointer data)
{
  cpt_notes_add_async (self->desk, "hdur00112", "Called back", cpt_wait_cb, &self->wait);

  g_autoptr (CptCustomerNote) note = cpt_test_finish (cpt_notes_add_finish, cpt_wait (&self->wait));
  for (guint i = 0; i < 2; i++)
    {
      cpt_notes_delete_async (self->desk, cpt_record_get_text (note, "id"), cpt_wait_cb, &self->wait);
      cpt_test_finish (cpt_notes_delete_finish, cpt_wait (&self->wait));
    }
  g_assert_false (is_on_disk (self, "Called back"));

  g_autoptr (CptPagedList) views = cpt_journal_list_views (cpt_desk_get_journal (self->desk), "hdur00112");
  cpt_paged_list_load_all_async (views, NULL, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_paged_list_load_all_finish (views, cpt_wait (&self->wait), NULL));

  g_autoptr (GPtrArray) rows = cpt_record_list_to_array (G_LIST_MODEL (views));
  g_assert_cmpuint (rows->len, ==, 2);
  g_assert_true (cpt_record_is (rows->pdata[0], "action", "note-delete") &&
                 cpt_record_is (rows->pdata[1], "action", "note-add"));

  /* Without its record, there is no note. */
  count_rows (self, self->desk, "DELETE FROM journal_head");
  cpt_notes_add_async (self->desk, "hdur00112", "Unrecorded", cpt_wait_cb, &self->wait);
  g_assert_null (cpt_notes_add_finish (cpt_wait (&self->wait), NULL));
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM notes"), ==, 0);
}

/* @second: (nullable). Returns: the error's code, or -1. */
static int
decide (Fixture *self, CptMatch *first, CptMatch *second, CptReconcileAction action,
        CptLibraryMovement *movement)
{
  g_autoptr (GListStore) matches = g_list_store_new (CPT_TYPE_MATCH);
  g_autoptr (GError) error = NULL;

  g_list_store_splice (matches, 0, 0, (gpointer[]){ first, second }, second != NULL ? 2 : 1);
  cpt_reconciliation_decide_async (self->desk, G_LIST_MODEL (matches), action, movement, cpt_wait_cb,
                                   &self->wait);
  return cpt_reconciliation_decide_finish (cpt_wait (&self->wait), &error) ? -1 : error->code;
}

static void
test_decisions (Fixture *self, gconstpointer data)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -20), cpt_date_today ());
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  cpt_sync_run_async (self->desk, query, report, NULL, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_sync_run_finish (cpt_wait (&self->wait), NULL));
  follow (self, SEEDED ("06"), INAKI);
  follow (self, SEEDED ("07"), INAKI);
  follow (self, SEEDED ("08"), HELENE);

  g_autoptr (CptMatch) one = reconcile (self, SEEDED ("06")), twin = reconcile (self, SEEDED ("07"));
  g_autoptr (CptMatch) unmatched = reconcile (self, SEEDED ("08"));
  g_autoptr (CptLibraryMovement) movement =
      g_list_model_get_item (cpt_record_get_list (one, "candidates"), 1);
  cpt_payments_name_customers_async (self->desk, NULL, cpt_wait_cb, &self->wait);
  cpt_wait (&self->wait);
  g_assert_cmpint (decide (self, unmatched, NULL, CPT_RECONCILE_CONFIRM, NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, unmatched, NULL, CPT_RECONCILE_CONFIRM, movement), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, unmatched, NULL, CPT_RECONCILE_UNDO, NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, one, NULL, CPT_RECONCILE_CONFIRM, NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, one, twin, CPT_RECONCILE_CONFIRM, movement), ==, CPT_ERROR_CONFLICT);
  g_assert_cmpuint (
      count_rows (self, self->desk, "SELECT 1 FROM journal UNION ALL SELECT 1 FROM reconciliation_decisions"),
      ==, 0);

  g_assert_cmpint (decide (self, one, NULL, CPT_RECONCILE_CONFIRM, movement), ==, -1);
  g_assert_cmpint (decide (self, one, NULL, CPT_RECONCILE_SET_ASIDE, NULL), ==, CPT_ERROR_CONFLICT);
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM journal WHERE customer = 'imun00113'"), ==,
                    1);

  g_autoptr (CptMatch) confirmed = reconcile (self, SEEDED ("06"));
  g_assert_cmpint (cpt_match_get_state (confirmed), ==, CPT_MATCH_MATCHED);
  g_assert_true (cpt_record_field_equal (cpt_record_get_record (confirmed, "movement"), movement, "key"));
  g_assert_cmpint (decide (self, confirmed, NULL, CPT_RECONCILE_SET_ASIDE, NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, confirmed, NULL, CPT_RECONCILE_UNDO, NULL), ==, -1);

  g_autoptr (CptMatch) undone = reconcile (self, SEEDED ("06"));
  g_assert_cmpint (cpt_match_get_reason (undone), ==, CPT_REASON_SEVERAL_MOVEMENTS);
  g_assert_cmpint (decide (self, undone, NULL, CPT_RECONCILE_UNDO, NULL), ==, CPT_ERROR_INVALID);
  assert_journal_is_whole (self);

  /* Without its entry, there is no decision. */
  count_rows (self, self->desk, "DELETE FROM journal_head");
  g_assert_cmpint (decide (self, unmatched, NULL, CPT_RECONCILE_SET_ASIDE, NULL), !=, -1);
  g_assert_cmpuint (
      count_rows (self, self->desk, "SELECT 1 FROM reconciliation_decisions WHERE kind <> 'undone'"), ==, 0);
}

typedef struct
{
  CptDesk *desk;
  CptTxn *present;
  CptDb *copy;
} Restoring;

static gpointer
copy_job (CptTxn *txn, gpointer folder, GError **error)
{
  return cpt_db_copy_into (txn, folder, error);
}

/* Returns: (transfer full): another desk, of a copy of the data as it is now. */
static CptDesk *
copy_desk (Fixture *self)
{
  static const CptDbJob job = { CPT_DB_READ, copy_job, NULL, g_free };
  g_autoptr (CptProfile) profile = g_object_new (G_OBJECT_TYPE (cpt_desk_get_profile (self->desk)), "name",
                                                 "Copy", "environment", "test", NULL);
  CptDesk *copy = cpt_desk_new (profile);

  cpt_db_run_async (cpt_desk_get_db (self->desk), &job, (gpointer) cpt_desk_get_folder (copy), NULL,
                    cpt_wait_cb, &self->wait);
  g_free (cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&self->wait)));
  return copy;
}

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

static gpointer
keep_job (CptTxn *txn, gpointer desk, GError **error)
{
  cpt_service_data_keep_only (txn, cpt_desk_get_profile (desk), 1u << CPT_SERVICE_USERS, error);
  return NULL;
}

static gpointer
delete_job (CptTxn *txn, gpointer desk, GError **error)
{
  cpt_service_data_delete (txn, cpt_desk_get_profile (desk), 1u << CPT_SERVICE_USERS, error);
  return NULL;
}

static void
test_setting_aside_keeps_both_journals_whole (Fixture *self, gconstpointer data)
{
  static const CptDbJob keeping = { CPT_DB_WRITE, keep_job }, deleting = { CPT_DB_WRITE, delete_job };

  add_note (self, "hdur00112", "Called back");
  record_change (self, "users", "hdur00112", "Quimper");
  record_change (self, "cardholders", "686", "Vannes");

  Fixture aside = { copy_desk (self) };
  cpt_db_run_async (cpt_desk_get_db (aside.desk), &keeping, aside.desk, NULL, cpt_wait_cb, &aside.wait);
  cpt_test_finish (cpt_db_finish_job, &keeping, cpt_wait (&aside.wait));
  cpt_db_run_async (cpt_desk_get_db (self->desk), &deleting, self->desk, NULL, cpt_wait_cb, &self->wait);
  cpt_test_finish (cpt_db_finish_job, &deleting, cpt_wait (&self->wait));
  g_assert_true (is_on_disk (&aside, "Called back") && is_on_disk (&aside, "Quimper") &&
                 is_on_disk (self, "Vannes"));
  g_assert_false (is_on_disk (self, "Called back") || is_on_disk (self, "Quimper") ||
                  is_on_disk (&aside, "Vannes"));
  assert_journal_is_whole (&aside);
  assert_journal_is_whole (self);
  tear_down (&aside, NULL);
}

static void
test_erase_all (Fixture *self, gconstpointer data)
{
  g_autoptr (CptDesk) other = cpt_desk_new (cpt_desk_get_profile (self->desk));

  add_note (self, "hdur00112", "Called back");
  count_rows (self, other,
              "INSERT INTO journal (created_at, updated_at, agent, service, action, outcome) "
              "VALUES (utc_now (0), utc_now (0), 'a', 'cardholders', 'funding', 'unknown')");
  cpt_erasure_erase_all_async (self->desk, cpt_wait_cb, &self->wait);
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_RIVAL, cpt_erasure_erase_all_finish, cpt_wait (&self->wait)));
  count_rows (self, other, "UPDATE journal SET outcome = 'done'");
  cpt_erasure_erase_all_async (self->desk, cpt_wait_cb, &self->wait);
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_CONFLICT, cpt_erasure_erase_all_finish, cpt_wait (&self->wait)));
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM notes"), ==, 1);

  cpt_desk_close_async (other, cpt_wait_cb, &self->wait);
  cpt_desk_close_finish (cpt_wait (&self->wait));
  cpt_erasure_erase_all_async (self->desk, cpt_wait_cb, &self->wait);
  cpt_test_finish (cpt_erasure_erase_all_finish, cpt_wait (&self->wait));
  cpt_payment_decide_async (self->desk, SEEDED ("16"), NULL, CPT_DECISION_APPROVE, NULL, cpt_wait_cb,
                            &self->wait);
  g_error_free (cpt_test_finish_failing (CPT_ERROR_STORAGE, cpt_payment_send_finish, cpt_wait (&self->wait)));

  g_autoptr (GDir) folder = g_dir_open (cpt_desk_get_folder (self->desk), 0, NULL);
  g_assert_null (g_dir_read_name (folder));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add ("/customer/links-by-iban", Fixture, NULL, set_up, test_links_by_iban, tear_down);
  g_test_add ("/customer/a-holder-serves-one-user", Fixture, NULL, set_up, test_a_holder_serves_one_user,
              tear_down);
  g_test_add ("/customer/closure-erases-payments", Fixture, NULL, set_up, test_closure_erases_payments,
              tear_down);
  g_test_add ("/customer/closure-erases-mentions", Fixture, NULL, set_up, test_closure_erases_mentions,
              tear_down);
  g_test_add ("/customer/refused-closure-keeps-nothing", Fixture, NULL, set_up,
              test_refused_closure_keeps_nothing, tear_down);
  g_test_add ("/customer/erased-payment-keeps-its-movement", Fixture, NULL, set_up,
              test_erased_payment_keeps_its_movement, tear_down);
  g_test_add ("/customer/retention", Fixture, NULL, set_up, test_retention, tear_down);
  g_test_add ("/customer/erase-all", Fixture, NULL, set_up, test_erase_all, tear_down);
  g_test_add_func ("/customer/what-an-erased-payment-keeps", test_what_an_erased_payment_keeps);
  g_test_add ("/customer/entries-are-named-then-erased", Fixture, NULL, set_up,
              test_entries_are_named_then_erased, tear_down);
  g_test_add ("/customer/notes-are-recorded", Fixture, NULL, set_up, test_notes_are_recorded, tear_down);
  g_test_add ("/customer/decisions", Fixture, NULL, set_up, test_decisions, tear_down);
  g_test_add ("/customer/erasures-are-carried-over", Fixture, NULL, set_up, test_erasures_are_carried_over,
              tear_down);
  g_test_add ("/customer/setting-aside-keeps-both-journals-whole", Fixture, NULL, set_up,
              test_setting_aside_keeps_both_journals_whole, tear_down);
  return g_test_run ();
}
