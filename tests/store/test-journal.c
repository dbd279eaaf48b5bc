#include "core/cpt-wait.h"
#include "db/cpt-sqlite.h"
#include "store/cpt-desk-schema.h"
#include "store/shared/cpt-journal.h"
#include "support/cpt-test.h"

/* Each is as another process would have it. */
static CptJournal *
open_journal (void)
{
  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  g_autoptr (CptDb) store = cpt_db_new (path, cpt_desk_schema ());

  return cpt_journal_new (store, NULL, NULL);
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
  g_assert_false (cpt_journal_is_sending (window));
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
  g_assert_false (cpt_journal_is_sending (journal));

  g_signal_connect (journal, "changed", G_CALLBACK (keep_entry_cb), &entry);
  run_sql ("DROP TRIGGER full_disk");
  cpt_test_wait_until (entry != NULL);
  g_assert_cmpint (cpt_journal_entry_get_outcome (entry), ==, CPT_OUTCOME_DONE);
  g_assert_false (cpt_journal_is_sending (journal));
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
  return g_test_run ();
}
