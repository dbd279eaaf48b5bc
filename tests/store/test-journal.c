#include "core/cpt-wait.h"
#include "db/cpt-sqlite.h"
#include "store/cpt-desk-schema.h"
#include "store/shared/cpt-journal-verify.h"
#include "store/shared/cpt-journal.h"
#include "support/cpt-test.h"

/* Each is as another process would have it. */
static CptJournal *
open_hooked_journal (CptEndingHook hook)
{
  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  g_autoptr (CptDb) store = cpt_db_new (path, cpt_desk_schema ());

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

  return entry != NULL ? -1 : error->code;
}

static int
begin (CptJournal *journal, const char *payment, gboolean only_once)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-approve", payment);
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
run_sql (const char *sql)
{
  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  sqlite3 *db = NULL;

  g_assert_cmpint (sqlite3_open (path, &db), ==, SQLITE_OK);
  sqlite3_busy_timeout (db, G_MAXINT);
  g_assert_cmpint (sqlite3_exec (db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (db);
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
  run_sql ("CREATE TRIGGER full_disk BEFORE UPDATE ON journal BEGIN SELECT RAISE (ABORT, 'full'); END");
  g_assert_cmpint (end (journal, "1", CPT_OUTCOME_DONE, FALSE), ==, CPT_ERROR_STORAGE);

  g_signal_connect (journal, "changed", G_CALLBACK (keep_entry_cb), &entry);
  run_sql ("DROP TRIGGER full_disk");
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
  run_sql ("UPDATE journal SET process = 'far'; UPDATE leases SET process = 'far', computer = 'another'");
  assert_lists (here, NULL, "1:sending");
  g_assert_cmpint (end (here, "1", CPT_OUTCOME_REFUSED, TRUE), ==, CPT_ERROR_RIVAL);

  run_sql ("UPDATE leases SET expires_at = '2020-01-01T00:00:00.000Z'");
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
  run_sql ("UPDATE leases SET computer = 'another', expires_at = '2020-01-01T00:00:00.000Z'");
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
  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-approve", "a");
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

static void
test_listing_needs_no_write_lock (void)
{
  g_autoptr (CptJournal) journal = open_journal ();
  g_autofree char *path = cpt_test_scratch_path ("desk.db");

  g_assert_cmpint (begin (journal, "a", FALSE), ==, -1);
  run_sql ("UPDATE journal SET process = 'dead'");

  g_autoptr (CptTxn) writer = cpt_sqlite_open (path, SQLITE_OPEN_READWRITE, NULL);
  g_assert_true (cpt_sql_exec (writer, "BEGIN IMMEDIATE", NULL));
  assert_lists (journal, NULL, "1:unknown");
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

static gboolean
is_on_disk (const char *text)
{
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
  assert_whole (journal, 5);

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

  run_sql ("UPDATE journal SET target = 'b' WHERE id = 1999");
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
  g_test_add_func ("/journal/entries-set-aside-guard-nothing", test_entries_set_aside_guard_nothing);
  g_test_add_func ("/journal/a-long-journal-is-read-to-its-end", test_a_long_journal_is_read_to_its_end);
  return g_test_run ();
}
