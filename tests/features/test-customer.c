/* What the desk gathers about one customer, and their notes. */

#include "features/cpt-desk-fixture.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-drafts.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-customer-timeline.h"
#include "store/shared/cpt-journal-views.h"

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

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  ADD_TEST ("/customer/links-by-iban", test_links_by_iban);
  ADD_TEST ("/customer/a-holder-serves-one-user", test_a_holder_serves_one_user);
  ADD_TEST ("/customer/notes-are-recorded", test_notes_are_recorded);
  return g_test_run ();
}
