/* What leaves a desk with time, with a change of server, or all at once. */

#include "desk/cpt-erasure.h"
#include "features/cpt-desk-fixture.h"
#include "features/review/cpt-payment-sending.h"
#include "services/cpt-services.h"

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
  ADD_TEST ("/local-data/retention", test_retention);
  ADD_TEST ("/local-data/setting-aside-keeps-both-journals-whole",
            test_setting_aside_keeps_both_journals_whole);
  ADD_TEST ("/local-data/erase-all", test_erase_all);
  return g_test_run ();
}
