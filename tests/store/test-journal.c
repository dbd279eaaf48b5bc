/* The journal's contract, on both engines. */

#include "core/cpt-wait.h"
#include "store/shared/cpt-journal-verify.h"
#include "store/shared/cpt-journal-views.h"
#include "support/cpt-test-store.h"

/* Each is as another process would have it. */
static CptJournal *
open_hooked_journal (CptEndingHook hook)
{
  g_autoptr (CptDb) store = cpt_test_open_store_as ("ana");

  return cpt_journal_new (store, hook, NULL);
}

static CptJournal *
open_journal (void)
{
  return open_hooked_journal (NULL);
}

/* Returns: the error's code, or -1. */
static int
finish (CptJournal *journal, CptJournalEntry *(*finish_call) (CptJournal *, GAsyncResult *, GError **),
        CptWait *wait)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = finish_call (journal, cpt_wait (wait), &error);

  if (entry != NULL)
    return -1;
  g_test_message ("%s", error->message);
  return error->code;
}

static int
begin (CptJournal *journal, const char *payment, gboolean only_once)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-reject", payment);
  g_auto (CptWait) wait = { 0 };

  cpt_intent_claim (intent, "payment", payment, NULL);
  if (only_once)
    cpt_intent_refuse_repeat (intent, 0, g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID, "again"));
  cpt_journal_begin_async (journal, "payments", intent, NULL, cpt_wait_cb, &wait);
  return finish (journal, cpt_journal_begin_finish, &wait);
}

static int
end (CptJournal *journal, const char *id, CptOutcome outcome, gboolean by_hand)
{
  g_auto (CptWait) wait = { 0 };

  (by_hand ? cpt_journal_settle_async : cpt_journal_end_async) (
      journal, id, &(CptEnding){ outcome, .settled_by = by_hand ? CPT_SETTLER_AGENT : CPT_SETTLER_NONE },
      cpt_wait_cb, &wait);
  return finish (journal, by_hand ? cpt_journal_settle_finish : cpt_journal_end_finish, &wait);
}

static void
test_rivals_wait_for_the_outcome (void)
{
  g_autoptr (CptJournal) window = open_journal ();
  g_autoptr (CptJournal) script = open_journal ();

  g_assert_cmpint (begin (window, "a", FALSE), ==, -1);
  g_assert_cmpint (begin (script, "a", FALSE), ==, CPT_ERROR_RIVAL);
  g_assert_cmpint (begin (script, "b", FALSE), ==, -1);
  g_assert_cmpint (end (script, "1", CPT_OUTCOME_REFUSED, TRUE), ==, CPT_ERROR_RIVAL);
  g_assert_cmpint (end (window, "1", CPT_OUTCOME_UNKNOWN, FALSE), ==, -1);
  g_assert_cmpint (begin (window, "a", FALSE), ==, CPT_ERROR_RIVAL);
  g_assert_cmpint (end (script, "1", CPT_OUTCOME_REFUSED, TRUE), ==, -1);
  g_assert_cmpint (end (script, "1", CPT_OUTCOME_DONE, TRUE), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (begin (script, "a", FALSE), ==, -1);
}

static void
test_a_dead_process_leaves_unknown (void)
{
  CptJournal *dying = open_journal ();
  g_autoptr (CptJournal) next = open_journal ();
  g_autoptr (CptPagedList) unknown =
      cpt_journal_list (next, &(CptJournalFilter){ .outcomes = 1 << CPT_OUTCOME_UNKNOWN });
  g_autoptr (CptPagedList) later = cpt_paged_list_copy_query (unknown);

  g_assert_cmpint (begin (dying, "a", FALSE), ==, -1);
  cpt_paged_list_start (unknown);
  cpt_test_wait_until (cpt_paged_list_is_complete (unknown));
  g_assert_cmpint (cpt_paged_list_get_total (unknown), ==, 0);

  /* The last reference may be the store thread's. */
  g_object_unref (dying);
  while (cpt_paged_list_get_total (later) != 1)
    {
      g_object_unref (later);
      later = cpt_paged_list_copy_query (unknown);
      cpt_paged_list_start (later);
      cpt_test_wait_until (cpt_paged_list_is_complete (later));
    }
  g_assert_cmpint (begin (next, "a", FALSE), ==, CPT_ERROR_RIVAL);
}

static void
test_repeats_are_refused (void)
{
  g_autoptr (CptJournal) journal = open_journal ();

  g_assert_cmpint (begin (journal, "a", TRUE), ==, -1);
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_NOT_SENT, FALSE), ==, -1);
  g_assert_cmpint (begin (journal, "a", TRUE), ==, -1);
  g_assert_cmpint (end (journal, "2", CPT_OUTCOME_DONE, FALSE), ==, -1);
  g_assert_cmpint (begin (journal, "a", TRUE), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
}

static void
keep_entry_cb (CptJournal *journal, CptJournalEntry *entry, CptJournalEntry **kept)
{
  g_set_object (kept, entry);
}

static void
test_an_ending_that_failed_is_written_later (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (CptJournalEntry) entry = NULL;

  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
  cpt_test_run_sql ("ALTER TABLE open_claims RENAME TO lost_claims");
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_DONE, FALSE), ==, CPT_ERROR_STORAGE);

  g_signal_connect (journal, "changed", G_CALLBACK (keep_entry_cb), &entry);
  cpt_test_run_sql ("ALTER TABLE lost_claims RENAME TO open_claims");
  cpt_test_wait_until (entry != NULL);
  g_assert_cmpint (cpt_journal_entry_get_outcome (entry), ==, CPT_OUTCOME_DONE);
}

/* Returns: (transfer full): "ID:OUTCOME" for each entry, latest first. */
static char *
list (CptJournal *journal, const CptJournalFilter *filter)
{
  g_autoptr (CptPagedList) entries = cpt_journal_list (journal, filter);
  GString *out = g_string_new (NULL);
  g_auto (CptWait) wait = { 0 };

  cpt_paged_list_load_all_async (entries, NULL, cpt_wait_cb, &wait);
  g_assert_true (cpt_paged_list_load_all_finish (entries, cpt_wait (&wait), NULL));
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (entries)); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (entries), i);

      g_string_append_printf (out, "%s%s:%s", i > 0 ? " " : "", cpt_record_get_text (entry, "id"),
                              cpt_record_get_text (entry, "outcome"));
    }
  return g_string_free (out, FALSE);
}

static void
assert_lists (CptJournal *journal, const CptJournalFilter *filter, const char *expected)
{
  g_autofree char *listed = list (journal, filter);

  g_assert_cmpstr (listed, ==, expected);
}

static void
assert_whole (CptJournal *journal, gint64 n_entries)
{
  g_autoptr (GError) error = NULL;
  g_auto (CptWait) wait = { 0 };

  cpt_journal_verify_async (journal, NULL, NULL, cpt_wait_cb, &wait);

  g_autoptr (CptJournalSeal) seal = cpt_journal_verify_finish (journal, cpt_wait (&wait), &error);
  g_assert_no_error (error);
  g_assert_cmpint (cpt_record_get_int (seal, "entries"), ==, n_entries);
}

/* @data: (transfer none) */
static void
run_job (CptJournal *journal, CptDbFunc run, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  cpt_db_run (cpt_journal_get_db (journal), &(CptDbJob){ CPT_DB_WRITE, run }, (gpointer) data, &error);
  g_assert_no_error (error);
}

static void
test_another_computer_lives_as_long_as_its_lease (void)
{
  g_autoptr (CptJournal) far = open_journal ();
  g_autoptr (CptJournal) here = open_journal ();

  g_assert_cmpint (begin (far, "a", FALSE), ==, -1);
  cpt_test_run_sql ("UPDATE leases SET computer = 'another'");
  assert_lists (here, NULL, "1:sending");
  g_assert_cmpint (end (here, "1", CPT_OUTCOME_REFUSED, TRUE), ==, CPT_ERROR_RIVAL);

  cpt_test_run_sql ("UPDATE leases SET expires_at = '2020-01-01T00:00:00.000Z'");
  assert_lists (here, NULL, "1:unknown");
  assert_lists (here, &(CptJournalFilter){ .outcomes = 1 << CPT_OUTCOME_SENDING }, "");
  g_assert_cmpint (begin (here, "a", FALSE), ==, CPT_ERROR_RIVAL);
  g_assert_cmpint (end (here, "1", CPT_OUTCOME_REFUSED, TRUE), ==, -1);

  /* It was only asleep, and it has the service's reply. */
  g_assert_cmpint (end (far, "1", CPT_OUTCOME_DONE, FALSE), ==, -1);
  assert_lists (here, NULL, "1:done");
  assert_whole (here, 1);
}

static void
test_a_lease_is_renewed_while_sending (void)
{
  g_autoptr (CptJournal) journal = open_journal ();

  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
  cpt_test_run_sql ("UPDATE leases SET computer = 'another', expires_at = '2020-01-01T00:00:00.000Z'");
  assert_lists (journal, NULL, "1:unknown");
  cpt_test_let_pass (20);
  for (gboolean is_renewed = FALSE; !is_renewed;)
    {
      g_autofree char *listed = list (journal, NULL);

      is_renewed = g_str_equal (listed, "1:sending");
    }
}

static void
test_a_lost_commit_can_be_asked_again (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-reject", "a");
  g_auto (CptWait) wait = { 0 };

  cpt_intent_claim (intent, "payment", "a", NULL);
  cpt_intent_claim (intent, "payment", "a", NULL);
  for (int i = 0; i < 2; i++)
    {
      cpt_journal_begin_async (journal, "payments", intent, "one-request", cpt_wait_cb, &wait);
      g_assert_cmpint (finish (journal, cpt_journal_begin_finish, &wait), ==, -1);
    }
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_DONE, FALSE), ==, -1);
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_REFUSED, FALSE), ==, -1);
  assert_lists (journal, NULL, "1:done");
  assert_whole (journal, 1);
}

static gboolean
refuse_done (CptTxn *txn, CptJournalEntry *entry, gconstpointer data, GError **error)
{
  return cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_DONE ||
         cpt_fail (error, CPT_ERROR_STORAGE, "no");
}

static void
test_an_ending_falls_with_its_hook (void)
{
  g_autoptr (CptJournal) journal = open_hooked_journal (refuse_done);

  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_UNKNOWN, FALSE), ==, -1);
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_DONE, TRUE), ==, CPT_ERROR_STORAGE);
  assert_lists (journal, NULL, "1:unknown");
  g_assert_cmpint (begin (journal, "a", FALSE), ==, CPT_ERROR_RIVAL);
  assert_whole (journal, 1);
}

static gpointer
list_while_writing (CptTxn *txn, gpointer journal, GError **error)
{
  if (cpt_sql_run (txn, error, "SELECT 1", ""))
    assert_lists (journal, NULL, "1:unknown");
  return NULL;
}

static void
test_listing_needs_no_write_lock (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (CptJournal) writer = open_journal ();

  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
  cpt_test_run_sql ("UPDATE journal SET process = 'dead'");
  run_job (writer, list_while_writing, journal);
  assert_whole (journal, 1);
}

static gpointer
record_samples (CptTxn *txn, gpointer data, GError **error)
{
  static const char *const samples[][4] = {
    { "users", "Ana-1", "Ana-1", "Demande d’Hélène" },
    { "payments", "pay-1" },
    { "cardholders", "68/7" },
    { "cardholders", "686/7" },
    { "users", "bob", "bob" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (CptIntent) intent = cpt_intent_new ("change", samples[i][1]);
      g_autofree char *old = g_strdup_printf ("Old street %u", i);

      intent->customer = g_strdup (samples[i][2]);
      intent->reason = g_strdup (samples[i][3]);
      cpt_intent_add_change (intent, "street", old, NULL);
      g_object_unref (cpt_journal_record (txn, samples[i][0], intent, error));
    }
  return NULL;
}

static gpointer
name_ana (CptTxn *txn, gpointer data, GError **error)
{
  if (cpt_journal_name_customer (txn, "payments", "pay-1", "Ana-1", error))
    cpt_journal_name_customer (txn, "cardholders", "68", "Ana-1", error);
  return NULL;
}

static gpointer
erase (CptTxn *txn, gpointer customer, GError **error)
{
  g_autoptr (CptIntent) closure = cpt_intent_new ("user-close", customer);

  closure->customer = g_strdup (customer);
  g_object_unref (cpt_journal_record (txn, "users", closure, error));
  cpt_journal_erase_customer (txn, customer, error);
  return NULL;
}

static gpointer
set_aside (CptTxn *txn, gpointer service, GError **error)
{
  cpt_journal_set_aside (txn, (const char *const[]){ service, NULL }, FALSE, error);
  return NULL;
}

static void
test_filters (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  const char *const linked[] = { "cardholders/68/", "users/bob/", NULL };
  CptDate today = cpt_date_today ();

  run_job (journal, record_samples, NULL);
  assert_lists (journal, &(CptJournalFilter){ .customer = "ANA-1" }, "1:done");
  assert_lists (journal, &(CptJournalFilter){ .customer = "ana-1", .customer_targets = linked },
                "3:done 1:done");
  assert_lists (journal, &(CptJournalFilter){ .text = "HELENE ana1" }, "1:done");
  assert_lists (journal, &(CptJournalFilter){ .text = "%" }, "");
  assert_lists (journal, &(CptJournalFilter){ .id = "x" }, "");
  assert_lists (journal, &(CptJournalFilter){ .service = "users", .from = today, .to = today },
                "5:done 1:done");
  assert_lists (journal, &(CptJournalFilter){ .from = cpt_date_add_days (today, 1) }, "");
  assert_lists (journal, &(CptJournalFilter){ .to = cpt_date_add_days (today, -1) }, "");

  run_job (journal, name_ana, NULL);
  assert_lists (journal, &(CptJournalFilter){ .customer = "ana-1" }, "3:done 2:done 1:done");
  assert_whole (journal, 5);
}

static gpointer
find_value (CptTxn *txn, gpointer text, GError **error)
{
  return cpt_sql_query_row (txn, error, "SELECT 1 FROM journal_changes WHERE old_value = $1", "s", text);
}

/* A server's files are its administrator's to clean. */
static gboolean
is_on_disk (const char *text)
{
  if (cpt_test_get_team_url () != NULL)
    {
      g_autoptr (CptDb) db = cpt_test_open_store_as ("ana");
      g_autoptr (GError) error = NULL;
      g_autoptr (JsonNode) row =
          cpt_db_run (db, &(CptDbJob){ CPT_DB_READ, find_value }, (gpointer) text, &error);

      return row != NULL;
    }

  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  g_autofree char *content = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (path, &content, &size, NULL));
  return memmem (content, size, text, strlen (text)) != NULL;
}

static void
test_values_go_with_their_customer (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (CptPagedList) first = cpt_journal_list (journal, &(CptJournalFilter){ .id = "1" });

  run_job (journal, record_samples, NULL);
  run_job (journal, name_ana, NULL);
  g_assert_true (is_on_disk ("Old street 0"));
  run_job (journal, erase, "ana-1");
  g_assert_false (is_on_disk ("Old street 0") || is_on_disk ("Old street 1") || is_on_disk ("Old street 2"));
  g_assert_true (is_on_disk ("Old street 3") && is_on_disk ("Old street 4"));
  assert_whole (journal, 6);

  cpt_paged_list_start (first);
  cpt_test_wait_until (cpt_paged_list_is_complete (first));

  CptJournalEntry *entry = cpt_paged_list_lookup (first, "1");
  g_autoptr (CptFieldChange) change = g_list_model_get_item (cpt_record_get_list (entry, "changes"), 0);
  g_assert_true (cpt_record_get_boolean (entry, "erased"));
  g_assert_cmpstr (cpt_record_get_text (change, "field"), ==, "street");
}

static void
test_entries_set_aside_guard_nothing (void)
{
  g_autoptr (CptJournal) journal = open_journal ();

  g_assert_cmpint (begin (journal, "a", TRUE), ==, -1);
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_DONE, FALSE), ==, -1);
  g_assert_cmpint (begin (journal, "b", TRUE), ==, -1);
  g_assert_cmpint (end (journal, "2", CPT_OUTCOME_UNKNOWN, FALSE), ==, -1);
  run_job (journal, set_aside, "users");
  assert_lists (journal, NULL, "2:unknown 1:done");
  run_job (journal, set_aside, "payments");
  g_assert_cmpint (end (journal, "2", CPT_OUTCOME_DONE, TRUE), ==, CPT_ERROR_NOT_FOUND);
  g_assert_cmpint (begin (journal, "a", TRUE), ==, -1);
  g_assert_cmpint (begin (journal, "b", TRUE), ==, -1);
  assert_lists (journal, NULL, "4:sending 3:sending");
  assert_whole (journal, 2);
}

/* The server writes the chain with its own JSON, which the client must read back byte for byte. */
static void
test_any_text_is_chained (void)
{
  static const char *const pieces[] = { "\\",           "\"",   "\t",   "\r",   "\n", "\b",
                                        "\f",           "\x01", "\x1f", "\x7f", "t",  "b",
                                        "u0009",        "/",    "'",    "é",    "€",  "\xf0\x9f\x92\xb6",
                                        "\xe2\x80\xa8", " " };
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (GRand) random = cpt_test_rand ();
  g_auto (CptWait) wait = { 0 };

  for (int i = 1; i <= 40; i++)
    {
      g_autoptr (GString) text = g_string_new ("x");
      g_autofree char *id = g_strdup_printf ("%d", i);

      while (text->len < 24)
        g_string_append (text, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);

      g_autoptr (CptIntent) intent = cpt_intent_new (text->str, text->str);
      intent->customer = g_strdup (text->str);
      intent->reason = g_strdup (text->str);
      intent->amount = cpt_money_make (G_MAXINT64 / i, "EUR");
      intent->evidence = cpt_json_new_string (text->str);
      cpt_intent_add_change (intent, text->str, NULL, text->str);
      cpt_intent_add_change (intent, "second", text->str, NULL);
      cpt_journal_begin_async (journal, "users", intent, id, cpt_wait_cb, &wait);
      g_assert_cmpint (finish (journal, cpt_journal_begin_finish, &wait), ==, -1);
      cpt_journal_end_async (journal, id, &(CptEnding){ CPT_OUTCOME_UNKNOWN, .reference = text->str },
                             cpt_wait_cb, &wait);
      g_assert_cmpint (finish (journal, cpt_journal_end_finish, &wait), ==, -1);
      cpt_journal_settle_async (
          journal, id, &(CptEnding){ CPT_OUTCOME_DONE, .settled_by = CPT_SETTLER_AGENT, .reason = text->str },
          cpt_wait_cb, &wait);
      g_assert_cmpint (finish (journal, cpt_journal_settle_finish, &wait), ==, -1);
      cpt_journal_add_view_async (journal, CPT_VIEW_OPEN, text->str, text->str, cpt_wait_cb, &wait);
      g_assert_true (cpt_journal_add_view_finish (cpt_wait (&wait), NULL));
    }
  assert_whole (journal, 40);
}

static gpointer
record_many (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("change", "a");

  for (int i = 0; i < 2000; i++)
    g_object_unref (cpt_journal_record (txn, "desk", intent, error));
  return NULL;
}

static void
test_a_long_journal_is_read_to_its_end (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autoptr (GError) error = NULL;
  g_auto (CptWait) wait = { 0 };

  run_job (journal, record_many, NULL);
  assert_whole (journal, 2000);

  g_autofree char *listed = list (journal, NULL);
  g_auto (GStrv) entries = g_strsplit (listed, " ", -1);
  g_assert_cmpuint (g_strv_length (entries), ==, 2000);

  cpt_test_run_sql ("UPDATE journal SET target = 'b' WHERE id = 1999");
  cpt_journal_verify_async (journal, NULL, NULL, cpt_wait_cb, &wait);
  g_assert_null (cpt_journal_verify_finish (journal, cpt_wait (&wait), &error));
  g_assert_nonnull (strstr (error->message, "entry 1999"));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/journal/rivals-wait-for-the-outcome", test_rivals_wait_for_the_outcome);
  g_test_add_func ("/journal/a-dead-process-leaves-unknown", test_a_dead_process_leaves_unknown);
  g_test_add_func ("/journal/repeats-are-refused", test_repeats_are_refused);
  g_test_add_func ("/journal/an-ending-that-failed-is-written-later",
                   test_an_ending_that_failed_is_written_later);
  g_test_add_func ("/journal/another-computer-lives-as-long-as-its-lease",
                   test_another_computer_lives_as_long_as_its_lease);
  g_test_add_func ("/journal/a-lease-is-renewed-while-sending", test_a_lease_is_renewed_while_sending);
  g_test_add_func ("/journal/a-lost-commit-can-be-asked-again", test_a_lost_commit_can_be_asked_again);
  g_test_add_func ("/journal/an-ending-falls-with-its-hook", test_an_ending_falls_with_its_hook);
  g_test_add_func ("/journal/listing-needs-no-write-lock", test_listing_needs_no_write_lock);
  g_test_add_func ("/journal/filters", test_filters);
  g_test_add_func ("/journal/values-go-with-their-customer", test_values_go_with_their_customer);
  g_test_add_func ("/journal/any-text-is-chained", test_any_text_is_chained);
  /* A team sets nothing aside. */
  if (cpt_test_get_team_url () == NULL)
    g_test_add_func ("/journal/entries-set-aside-guard-nothing", test_entries_set_aside_guard_nothing);
  g_test_add_func ("/journal/a-long-journal-is-read-to-its-end", test_a_long_journal_is_read_to_its_end);
  return g_test_run ();
}
