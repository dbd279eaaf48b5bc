/* What the descriptors give the layers below them, and the desk that runs on them. */

#include "core/cpt-error.h"
#include "db/cpt-sql.h"
#include "desk/cpt-samples.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/users/cpt-users-descriptor.h"
#include "services/users/cpt-users-service.h"
#include "support/cpt-test-desk.h"

#define SMALL "--users 20 --statements 3 --pace -1"

/* Sites have these in their files, as docs/administration.md lists them. */
static void
test_released_keys (void)
{
  static const char *const groups[][2] = {
    { "users", "token-url client-id agent-partner" },
    { "accounts", "dialect hub hub-path" },
    { "payments", "channel client-id portal-code user-id proxy-hash communication-technique "
                  "customer-application device-id device-model" },
    { "statements", "brand-login login sso sso-zone" },
    { "cardholders", "user-context-id" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (groups); i++)
    {
      g_autofree char *all = g_strconcat ("url ca-file client-certificate timeout ", groups[i][1], NULL);
      g_auto (GStrv) keys = g_strsplit (all, " ", -1);

      for (char **key = keys; *key != NULL; key++)
        {
          g_autofree char *name = g_strconcat (groups[i][0], "-", *key, NULL);
          const CptField *field = cpt_record_type_find_field (CPT_TYPE_SERVICES_PROFILE, name);

          g_assert_nonnull (field);
          cpt_assert_text (g_strconcat (groups[i][0], "/", *key, NULL), field->path);
        }
    }
}

/* They name the keyring's items and the environment's variables. */
static void
test_released_secrets (void)
{
  static const char *const names[] = {
    "users-token",         "users-client-secret", "accounts-token",
    "payments-token",      "payments-proxy-key",  "statements-brand-password",
    "statements-password", "statements-sso-key",  "cardholders-token",
    "listener-path",       "team-login",          "team-password",
  };
  g_autoptr (CptProfile) profile = g_object_new (CPT_TYPE_SERVICES_PROFILE, NULL);
  g_autoptr (GPtrArray) secrets = cpt_profile_list_secrets (profile);
  g_autoptr (GHashTable) listed = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < secrets->len; i++)
    {
      const CptSecretInfo *secret = secrets->pdata[i];

      g_assert_true (g_hash_table_add (listed, (gpointer) secret->name));
      if (secret->service < CPT_N_SERVICES)
        g_assert_true (g_str_has_prefix (secret->name, cpt_service_get_name (secret->service)));
    }
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_true (g_hash_table_contains (listed, names[i]));
}

static void
test_each_client_is_its_services (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      g_assert_true (cpt_desk_has_service (desk, service));
      g_assert_cmpuint (CPT_CLIENT_GET_CLASS (cpt_desk_get_client (desk, service))->service, ==, service);
    }
  cpt_test_close_desk (desk);
}

static void
test_entries (void)
{
  static const struct
  {
    const char *service, *action, *target, *kind, *label, *location;
  } cases[] = {
    { "users", "user-block", "u1", NULL, "Blocking of a user", "users/u1" },
    { "users", "user-create", NULL, NULL, "User creation", NULL },
    { "accounts", "account-update", "7", "billing", "Change to an account or billing setting",
      "accounts/billing/7" },
    { "accounts", "account-update", "7", NULL, "Change to an account or billing setting", NULL },
    { "payments", "payment-approve", "p1", NULL, "Payment approval", "payments/p1" },
    { "cardholders", "funding", "686/1", NULL, "Account funding", "cardholders/686/1" },
    { "desk", "reconciliation-undo", "p1", NULL, "Undoing of a reconciliation", "reconciliation/entry/p1" },
    { "later", "later-action", "x", NULL, "later-action", NULL },
  };
  CptDesk *desk = cpt_test_open_desk (SMALL);
  CptJournal *journal = cpt_desk_get_journal (desk);
  g_auto (CptWait) wait = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptIntent) intent = cpt_intent_new (cases[i].action, cases[i].target);

      intent->evidence = cpt_json_new_object ();
      cpt_json_set_string (intent->evidence, "kind", cases[i].kind);
      cpt_journal_record_async (journal, cases[i].service, intent, cpt_wait_cb, &wait);

      g_autoptr (CptJournalEntry) entry = cpt_journal_record_finish (journal, cpt_wait (&wait), NULL);
      cpt_assert_text (cpt_record_format (entry, "action"), cases[i].label);
      cpt_assert_text (cpt_journal_entry_dup_location (entry), cases[i].location);
    }
  cpt_test_close_desk (desk);
}

static void
test_unknown_outcome (void)
{
  g_autoptr (CptJournalEntry) entry = g_object_new (CPT_TYPE_SERVICES_ENTRY, "service", "payments", "action",
                                                    "payment-create", "outcome", "unknown", NULL);

  g_assert_nonnull (strstr (cpt_journal_entry_explain (entry), "No money moved"));
  cpt_record_set_text (entry, "action", "payment-approve");
  g_assert_nonnull (strstr (cpt_journal_entry_explain (entry), "may or may not"));
}

static gpointer
exec_job (CptTxn *txn, gpointer sql, GError **error)
{
  cpt_sql_exec (txn, sql, error);
  return NULL;
}

static void
exec (CptDesk *desk, const char *sql)
{
  static const CptDbJob job = { CPT_DB_WRITE, exec_job };
  g_autoptr (GError) error = NULL;

  cpt_db_run (cpt_desk_get_db (desk), &job, (gpointer) sql, &error);
  g_assert_no_error (error);
}

static gboolean
load_samples (CptDesk *desk, GError **error)
{
  g_auto (CptWait) wait = { 0 };

  cpt_samples_load_async (desk, CPT_SERVICE_PAYMENTS, cpt_wait_cb, &wait);
  return cpt_samples_load_finish (cpt_wait (&wait), error);
}

static guint
count_payments (CptDesk *desk)
{
  g_autoptr (CptPagedList) payments =
      cpt_followed_payments_list (cpt_followed_payments_get (desk), &(CptPaymentFilter){ 0 });
  g_auto (CptWait) wait = { 0 };

  cpt_paged_list_load_all_async (payments, NULL, cpt_wait_cb, &wait);
  g_assert_true (cpt_paged_list_load_all_finish (payments, cpt_wait (&wait), NULL));
  return g_list_model_get_n_items (G_LIST_MODEL (payments));
}

static void
test_released_marker (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);

  exec (desk, "INSERT INTO documents (collection, key, content) VALUES ('samples', 'payments', '[]')");
  g_assert_true (load_samples (desk, NULL));
  g_assert_cmpuint (count_payments (desk), ==, 0);
  cpt_test_close_desk (desk);
}

static void
test_failed_step_runs_again (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL " --fault html,path=/wero,count=1");

  g_assert_false (load_samples (desk, NULL));
  g_assert_cmpuint (count_payments (desk), ==, 0);
  g_assert_true (load_samples (desk, NULL));
  g_assert_cmpuint (count_payments (desk), >, 0);
  cpt_test_close_desk (desk);
}

static void
test_unwritten_marker (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (GError) error = NULL;

  exec (desk, "CREATE TRIGGER no_marker BEFORE INSERT ON documents WHEN new.collection = 'samples' "
              "BEGIN SELECT raise (ABORT, 'no marker'); END");
  g_assert_false (load_samples (desk, &error));
  g_assert_true (g_str_has_prefix (error->message, "The sample data is incomplete."));
  exec (desk, "DROP TRIGGER no_marker");
  g_assert_true (load_samples (desk, NULL));

  /* Noted now, so the step does not get as far as another write. */
  exec (desk, "CREATE TRIGGER no_marker BEFORE INSERT ON documents BEGIN SELECT raise (ABORT, 'again'); END");
  g_assert_true (load_samples (desk, NULL));
  cpt_test_close_desk (desk);
}

static void
test_closing_waits_for_a_hold (void)
{
  g_autoptr (CptDesk) desk = cpt_test_open_desk (SMALL);
  g_auto (CptWait) closed = { 0 };
  g_auto (CptWait) drained = { 0 };

  cpt_desk_hold (desk);
  cpt_desk_close_async (desk, cpt_wait_cb, &closed);
  /* Work that ends and starts its next step at once. */
  cpt_desk_release (desk);
  cpt_desk_hold (desk);
  while (g_main_context_iteration (NULL, FALSE))
    ;
  cpt_db_drain_async (cpt_desk_get_db (desk), cpt_wait_cb, &drained);
  cpt_db_drain_finish (cpt_wait (&drained));
  g_assert_false (closed.arrived);
  cpt_desk_release (desk);
  cpt_wait (&closed);
}

static void
count_cb (guint *count)
{
  (*count)++;
}

static void
test_closing_waits_for_a_change (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_auto (CptWait) wait = { 0 };

  cpt_users_service_act_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), "hdur00112", NULL,
                               CPT_USER_BLOCK, NULL, NULL, cpt_wait_cb, &wait);
  cpt_test_close_desk (desk);
  g_assert_true (wait.arrived);
  g_assert_cmpint (cpt_journal_entry_get_outcome (cpt_client_get_entry (wait.result)), ==, CPT_OUTCOME_DONE);
}

static void
test_closing_ends_a_sign_in (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  CptSecrets *secrets = cpt_desk_get_secrets (desk);
  g_autoptr (GObject) users = g_object_ref (cpt_desk_get_client (desk, CPT_SERVICE_USERS));
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;
  guint n_prompts = 0;

  cpt_secrets_provide (secrets, CPT_SECRET_USERS_CLIENT_SECRET, NULL);
  g_signal_connect_swapped (secrets, "needed", G_CALLBACK (count_cb), &n_prompts);
  cpt_users_service_act_async (CPT_USERS_SERVICE (users), "hdur00112", NULL, CPT_USER_BLOCK, NULL, NULL,
                               cpt_wait_cb, &wait);
  cpt_test_wait_until (n_prompts > 0);
  cpt_test_close_desk (desk);
  g_assert_null (cpt_users_service_change_finish (cpt_wait (&wait), &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_SIGN_IN);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/descriptors/released-keys", test_released_keys);
  g_test_add_func ("/descriptors/released-secrets", test_released_secrets);
  g_test_add_func ("/descriptors/each-client-is-its-services", test_each_client_is_its_services);
  g_test_add_func ("/descriptors/entries", test_entries);
  g_test_add_func ("/descriptors/unknown-outcome", test_unknown_outcome);
  g_test_add_func ("/samples/released-marker", test_released_marker);
  g_test_add_func ("/samples/failed-step-runs-again", test_failed_step_runs_again);
  g_test_add_func ("/samples/unwritten-marker", test_unwritten_marker);
  g_test_add_func ("/closing/waits-for-a-hold", test_closing_waits_for_a_hold);
  g_test_add_func ("/closing/waits-for-a-change", test_closing_waits_for_a_change);
  g_test_add_func ("/closing/ends-a-sign-in", test_closing_ends_a_sign_in);
  return g_test_run ();
}
