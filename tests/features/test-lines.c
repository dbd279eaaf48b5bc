/* The lines of the inbox, on a lone desk and in a team. Expected records are those of docs/sandbox.md. */

#include <libsoup/soup.h>
#include <string.h>

#include "desk/cpt-samples.h"
#include "desk/cpt-team.h"
#include "features/cases/cpt-cases.h"
#include "features/inbox/cpt-inbox.h"
#include "features/inbox/cpt-line-case.h"
#include "features/inbox/cpt-line-changes.h"
#include "features/inbox/cpt-line-queue.h"
#include "services/users/cpt-users-service.h"
#include "support/cpt-test-desk.h"
#include "support/cpt-test-store.h"

#define ZOE "zndi00120"
#define IS_TEAM (cpt_test_get_team_url () != NULL)
#define IN_DAYS(n) cpt_date_add_days (cpt_date_today (), n)
#define DONE CPT_LINE_FINISH, "dealt-with"

/* Without a team, these are two windows of one person. */
typedef struct
{
  CptSandboxProcess *sandbox;
  CptDesk *ana, *sofia;
} Fixture;

static CptDesk *
open_desk (Fixture *f, const char *login)
{
  CptDesk *desk = cpt_desk_new_for_sandbox (f->sandbox);

  if (cpt_desk_get_team (desk) != NULL)
    {
      cpt_secrets_provide (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_LOGIN, login);
      cpt_team_watch (cpt_desk_get_team (desk));
      cpt_test_wait_until (cpt_team_can_write (cpt_desk_get_team (desk)));
    }
  cpt_inbox_set_shown (cpt_inbox_get (desk), TRUE);
  return desk;
}

static void
set_up_alone (Fixture *f, gconstpointer data)
{
  g_auto (CptWait) wait = { 0 };

  g_setenv ("COMPTOIR_SANDBOX_OPTIONS", "--users 20 --statements 5 --pace -1 --state :memory:", TRUE);
  cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, NULL, cpt_wait_cb, &wait);
  f->sandbox = cpt_test_finish (cpt_sandbox_process_start_finish, cpt_wait (&wait));
  if (IS_TEAM)
    cpt_test_prepare_team ();
}

static void
join (Fixture *f)
{
  cpt_record_set_text (cpt_sandbox_process_get_profile (f->sandbox), "team-url", cpt_test_get_team_url ());
  f->ana = open_desk (f, "ana");
}

static void
set_up (Fixture *f, gconstpointer data)
{
  set_up_alone (f, data);
  join (f);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_clear_pointer (&f->ana, cpt_test_close_desk);
  g_clear_pointer (&f->sofia, cpt_test_close_desk);
  g_object_unref (f->sandbox);
}

static CptInboxCard *
card (CptDesk *desk, const char *name)
{
  const GPtrArray *cards = cpt_inbox_get_cards (cpt_inbox_get (desk));

  for (guint i = 0; i < cards->len; i++)
    if (g_str_equal (cpt_inbox_card_get_source (cards->pdata[i])->name, name))
      return cards->pdata[i];
  g_assert_not_reached ();
}

#define wait_for_count(desk, name, view, n)                                                                  \
  cpt_test_wait_until (cpt_inbox_card_count (card (desk, name), view) == (n))

/* Returns: (transfer full): the first line of that card, once @view has @n. */
static CptLine *
await (CptDesk *desk, const char *name, CptLineView view, gint64 n)
{
  wait_for_count (desk, name, view, n);

  g_autoptr (GPtrArray) lines = cpt_inbox_card_list (card (desk, name), view);
  return cpt_line_ref (lines->pdata[0]);
}

/* Once what was written is read, loads the card. */
static void
reload (CptDesk *desk, const char *name)
{
  g_auto (CptWait) wait = { 0 };

  cpt_inbox_catch_up (cpt_inbox_get (desk));
  for (guint i = 0; i < 2; i++)
    {
      cpt_marks_read_async (desk, NULL, cpt_wait_cb, &wait);
      g_object_unref (cpt_test_finish (cpt_marks_read_finish, cpt_wait (&wait)));
    }
  cpt_inbox_card_load (card (desk, name), CPT_ASKING_QUIETLY);
  cpt_test_wait_until (!cpt_result_group_is_loading (cpt_inbox_card_get_group (card (desk, name))));
}

static void
start_change (CptDesk *desk, CptLine *line, const CptLineChange *change, CptWait *wait)
{
  g_autoptr (GPtrArray) lines = cpt_lines_new ();

  g_ptr_array_add (lines, cpt_line_ref (line));
  cpt_lines_change_async (desk, lines, change, cpt_wait_cb, wait);
}

/* @refusal: (nullable): part of the reason that is expected. Returns: (transfer full) */
static CptLineReport *
end_change (CptWait *wait, const char *refusal)
{
  CptLineReport *report = cpt_test_finish (cpt_lines_change_finish, cpt_wait (wait));
  g_autofree char *reasons = cpt_line_report_dup_reasons (report);

  if (refusal == NULL || strstr (reasons, refusal) == NULL)
    g_assert_cmpstr (reasons, ==, refusal != NULL ? refusal : "");
  g_assert_cmpuint (cpt_line_report_count_changed (report), ==, refusal == NULL);
  return report;
}

static CptLineReport *
try_change (CptDesk *desk, CptLine *line, const char *refusal, const CptLineChange *change)
{
  g_auto (CptWait) wait = { 0 };

  start_change (desk, line, change, &wait);
  return end_change (&wait, refusal);
}

#define change(desk, line, ...) try_change (desk, line, NULL, &(CptLineChange){ __VA_ARGS__ })
#define make(desk, line, ...) g_object_unref (change (desk, line, __VA_ARGS__))
#define refuse(desk, line, why, ...)                                                                         \
  g_object_unref (try_change (desk, line, why, &(CptLineChange){ __VA_ARGS__ }))

static void
undo (CptDesk *desk, CptLineReport *report, const char *refusal)
{
  g_auto (CptWait) wait = { 0 };

  cpt_lines_undo_async (desk, report, cpt_wait_cb, &wait);
  g_object_unref (end_change (&wait, refusal));
}

static void
set_kyc (Fixture *f, const char *user_id, int status)
{
  JsonNode *greeting = cpt_sandbox_process_get_greeting (f->sandbox);
  g_autofree char *url =
      g_strconcat (cpt_json_get_string (greeting, "url"), "/control/users/kyc/", user_id, NULL);
  g_autofree char *bearer = g_strconcat ("Bearer ", cpt_json_get_string (greeting, "secret"), NULL);
  g_autofree char *body = g_strdup_printf ("{\"status\":%d}", status);
  g_autoptr (SoupSession) session = soup_session_new_with_options ("proxy-resolver", NULL, NULL);
  g_autoptr (SoupMessage) message = soup_message_new ("POST", url);
  g_autoptr (GBytes) content = g_bytes_new (body, strlen (body));

  soup_message_headers_replace (soup_message_get_request_headers (message), "Authorization", bearer);
  soup_message_set_request_body_from_bytes (message, "application/json", content);
  g_bytes_unref (soup_session_send_and_read (session, message, NULL, NULL));
  g_assert_true (SOUP_STATUS_IS_SUCCESSFUL (soup_message_get_status (message)));
}

static gpointer
query_job (CptTxn *txn, gpointer sql, GError **error)
{
  return cpt_sql_query (txn, error, sql, "");
}

/* Returns: how many rows @sql gives. */
static guint
run_sql (CptDesk *desk, const char *sql)
{
  static const CptDbJob job = { CPT_DB_WRITE, query_job };
  g_auto (CptWait) wait = { 0 };

  cpt_db_run_async (cpt_desk_get_shared_db (desk), &job, (gpointer) sql, NULL, cpt_wait_cb, &wait);

  g_autoptr (JsonNode) rows = cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&wait));
  return cpt_json_get_length (rows);
}

static void
load_payments (CptDesk *desk)
{
  g_auto (CptWait) wait = { 0 };

  cpt_samples_load_async (desk, CPT_SERVICE_PAYMENTS, cpt_wait_cb, &wait);
  cpt_test_finish (cpt_samples_load_finish, cpt_wait (&wait));
}

static void
test_race (Fixture *f, gconstpointer data)
{
  f->sofia = open_desk (f, "sofia");

  g_autoptr (CptLine) for_ana = await (f->ana, "debt", CPT_LINES_UNOWNED, 1);
  g_autoptr (CptLine) for_sofia = await (f->sofia, "debt", CPT_LINES_UNOWNED, 1);
  g_auto (CptWait) first = { 0 }, second = { 0 };

  start_change (f->ana, for_ana, &(CptLineChange){ CPT_LINE_HAND_OVER, "ana" }, &first);
  start_change (f->sofia, for_sofia, &(CptLineChange){ CPT_LINE_HAND_OVER, "sofia" }, &second);

  g_autoptr (CptLineReport) of_ana = cpt_test_finish (cpt_lines_change_finish, cpt_wait (&first));
  g_autoptr (CptLineReport) of_sofia = cpt_test_finish (cpt_lines_change_finish, cpt_wait (&second));
  gboolean ana_won = cpt_line_report_count_changed (of_ana) == 1;
  const char *told = ana_won ? "ana has already taken this line." : "sofia has already taken this line.";
  CptDesk *loser = ana_won ? f->sofia : f->ana;

  g_assert_cmpuint (cpt_line_report_count_changed (of_sofia), ==, !ana_won);
  cpt_assert_text (cpt_line_report_dup_reasons (ana_won ? of_sofia : of_ana), told);
  refuse (loser, for_ana, told, CPT_LINE_TAKE);
  refuse (loser, for_ana, told, DONE);

  /* Knowing whose it is, a colleague may finish it. */
  wait_for_count (loser, "debt", CPT_LINES_UNOWNED, 0);
  g_autoptr (CptLine) owned = await (loser, "debt", CPT_LINES_ALL, 1);
  make (loser, owned, DONE);
  refuse (f->ana, owned, "has already marked this line done", CPT_LINE_TAKE);
  undo (ana_won ? f->ana : f->sofia, ana_won ? of_ana : of_sofia, "has changed since");
  if (IS_TEAM)
    wait_for_count (ana_won ? f->ana : f->sofia, "debt", CPT_LINES_DONE, 1);
}

static void
test_return (Fixture *f, gconstpointer data)
{
  g_autoptr (CptLine) pending = await (f->ana, "kyc-waiting", CPT_LINES_ALL, 1);

  make (f->ana, pending, CPT_LINE_FINISH, "customer-told", "Card 4111 1111 1111 1111");
  reload (f->ana, "kyc-waiting");
  g_autoptr (CptLine) done = await (f->ana, "kyc-waiting", CPT_LINES_DONE, 1);
  g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "kyc-waiting"), CPT_LINES_ALL), ==, 0);
  g_assert_cmpstr (cpt_record_get_text (done->mark, "done-by"), ==, IS_TEAM ? "ana" : g_get_user_name ());
  g_assert_null (strstr (cpt_record_get_text (done->mark, "note"), "4111"));
  g_assert_cmpuint (run_sql (f->ana,
                             "SELECT 1 FROM journal WHERE action = 'line-done' AND customer = '" ZOE "' "
                             "AND target = 'users/" ZOE "' AND reason NOT LIKE '%4111%'"),
                    ==, 1);

  /* In review, then pending as before. */
  for (int i = 0; i < 2; i++)
    {
      set_kyc (f, ZOE, i == 0 ? 7 : 1);
      reload (f->ana, "kyc-waiting");
      g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "kyc-waiting"), CPT_LINES_ALL), ==, 1);
    }

  /* Gone to another card, then back with the same fact. */
  make (f->ana, pending, DONE);
  set_kyc (f, ZOE, 8);
  reload (f->ana, "kyc-waiting");
  reload (f->ana, "fraud");
  g_autoptr (GPtrArray) suspects = cpt_inbox_card_list (card (f->ana, "fraud"), CPT_LINES_ALL);
  g_assert_cmpuint (suspects->len, ==, 2);
  g_assert_null (cpt_lines_propose_case (suspects, NULL));
  g_ptr_array_remove_index (suspects, !g_str_has_suffix (((CptLine *) suspects->pdata[1])->key, ZOE));
  g_autoptr (CptFullCase) proposed = cpt_lines_propose_case (suspects, NULL);
  g_assert_cmpstr (cpt_record_get_text (proposed, "kind"), ==, "fraud");
  g_assert_cmpstr (cpt_record_get_text (proposed, "user-id"), ==, ZOE);
  set_kyc (f, ZOE, 1);
  reload (f->ana, "kyc-waiting");
  g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "kyc-waiting"), CPT_LINES_ALL), ==, 1);
}

static void
test_putting_off (Fixture *f, gconstpointer data)
{
  load_payments (f->ana);

  g_autoptr (CptLine) line = await (f->ana, "to-approve", CPT_LINES_ALL, 1);
  cpt_test_wait_until (cpt_inbox_count_urgent (cpt_inbox_get (f->ana)) == 1);
  refuse (f->ana, line, "after today", CPT_LINE_POSTPONE, .day = IN_DAYS (0));

  g_autoptr (CptLineReport) report = change (f->ana, line, CPT_LINE_POSTPONE, .day = IN_DAYS (2));
  wait_for_count (f->ana, "to-approve", CPT_LINES_PUT_OFF, 1);
  g_assert_cmpint (cpt_inbox_count_urgent (cpt_inbox_get (f->ana)), ==, 0);
  undo (f->ana, report, NULL);
  wait_for_count (f->ana, "to-approve", CPT_LINES_ALL, 1);

  make (f->ana, line, CPT_LINE_POSTPONE, .day = IN_DAYS (2));
  g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "to-approve"), CPT_LINES_OVERDUE), ==, 0);
  run_sql (f->ana, "UPDATE line_marks SET put_off_until = '2020-01-01' WHERE card = 'to-approve'");
  reload (f->ana, "to-approve");
  g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "to-approve"), CPT_LINES_OVERDUE), ==, 1);
}

static void
test_age (Fixture *f, gconstpointer data)
{
  wait_for_count (f->ana, "debt", CPT_LINES_ALL, 1);
  for (int days = CPT_LINE_PATIENCE_DAYS; days <= CPT_LINE_PATIENCE_DAYS + 1; days++)
    {
      g_autofree char *day = cpt_date_to_iso (IN_DAYS (-days));
      g_autofree char *sql =
          g_strdup_printf ("UPDATE line_marks SET first_seen_at = '%sT11:00:00.000Z'", day);

      run_sql (f->ana, sql);
      reload (f->ana, "debt");

      g_autoptr (CptLine) line = await (f->ana, "debt", CPT_LINES_ALL, 1);
      cpt_assert_text (cpt_line_describe (line), days == 7 ? "7 days old" : "Overdue · 8 days old");
    }

  run_sql (f->ana, "INSERT INTO line_marks (key, card, stamp, first_seen_at, seen_at, fact) "
                   "VALUES ('failed/old', 'failed', 'a', utc_now (0), utc_now (-91 * 86400), 'f'), "
                   "('failed/new', 'failed', 'b', utc_now (0), utc_now (-80 * 86400), 'f')");
  reload (f->ana, "failed");
  g_assert_cmpuint (run_sql (f->ana, "SELECT 1 FROM line_marks WHERE card = 'failed'"), ==, 1);
}

static void
test_old_work_stays (Fixture *f, gconstpointer data)
{
  load_payments (f->ana);

  g_autoptr (CptLine) line = await (f->ana, "failed", CPT_LINES_ALL, 2);
  make (f->ana, line, CPT_LINE_TAKE);
  /* As if both payments had been made ten years ago. */
  run_sql (
      f->ana,
      "UPDATE followed_payments SET made_at = 1590000000000000, "
      "content = replace (content, '\"created-at\":\"202', '\"created-at\":\"201') WHERE status = 'failed'");
  run_sql (f->ana, "UPDATE line_marks SET fact_day = '2015-01-01' WHERE card = 'failed'");
  reload (f->ana, "failed");

  g_autoptr (CptLine) kept = await (f->ana, "failed", CPT_LINES_ALL, 1);
  g_assert_cmpstr (kept->key, ==, line->key);
  g_assert_true (kept->is_mine && kept->is_overdue);
}

static void
test_unknown_outcome (Fixture *f, gconstpointer data)
{
  CptJournal *journal = cpt_desk_get_journal (f->ana);
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-block", ZOE);
  g_auto (CptWait) wait = { 0 };

  cpt_journal_begin_async (journal, "users", intent, NULL, cpt_wait_cb, &wait);
  g_autoptr (CptJournalEntry) entry = cpt_test_finish (cpt_journal_begin_finish, journal, cpt_wait (&wait));
  cpt_journal_end_async (journal, cpt_record_get_text (entry, "id"), &(CptEnding){ CPT_OUTCOME_UNKNOWN },
                         cpt_wait_cb, &wait);
  g_object_unref (cpt_test_finish (cpt_journal_end_finish, journal, cpt_wait (&wait)));

  g_autoptr (CptLine) line = await (f->ana, "unknown", CPT_LINES_ALL, 1);
  refuse (f->ana, line, "once it is settled", DONE);
  refuse (f->ana, line, "once it is settled", CPT_LINE_POSTPONE, .day = IN_DAYS (1));
  refuse (f->ana, line, "once it is settled", CPT_LINE_MAKE_CASE, .text = "C26-000-000-000");
  make (f->ana, line, CPT_LINE_TAKE);
  wait_for_count (f->ana, "unknown", CPT_LINES_MINE, 1);
}

static void
open_case (CptDesk *desk, const char *kind, int days_ago)
{
  g_autoptr (CptCase) wanted =
      g_object_new (CPT_TYPE_CASE, "kind", kind, "user-id", ZOE, "title", kind, NULL);
  g_auto (CptWait) wait = { 0 };

  cpt_record_set_date (wanted, "received", IN_DAYS (-days_ago));
  cpt_cases_open_async (desk, wanted, cpt_wait_cb, &wait);
  g_object_unref (cpt_test_finish (cpt_cases_change_finish, cpt_wait (&wait)));
}

static void
test_cases (Fixture *f, gconstpointer data)
{
  open_case (f->ana, "follow-up", 20);
  open_case (f->ana, "unauthorised-payment", 0);

  g_autoptr (CptLine) later = await (f->ana, "cases", CPT_LINES_MINE, 1);
  g_autoptr (CptLine) soon = await (f->ana, "due-cases", CPT_LINES_MINE, 1);
  g_assert_false (later->is_overdue);
  g_assert_cmpint (cpt_inbox_count_urgent (cpt_inbox_get (f->ana)), ==, 1);
  refuse (f->ana, soon, "past its deadline", CPT_LINE_POSTPONE, .day = IN_DAYS (20));
  make (f->ana, soon, CPT_LINE_POSTPONE, .day = IN_DAYS (1));
  wait_for_count (f->ana, "due-cases", CPT_LINES_PUT_OFF, 1);
  g_assert_cmpint (cpt_inbox_count_urgent (cpt_inbox_get (f->ana)), ==, 0);
  run_sql (f->ana, "UPDATE cases SET due = '2020-01-01', next_day = '2020-01-01' WHERE kind <> 'follow-up'");
  reload (f->ana, "due-cases");
  wait_for_count (f->ana, "due-cases", CPT_LINES_OVERDUE, 1);

  refuse (f->ana, later, "an outcome of its own", DONE);
  g_autoptr (CptLineReport) closing = change (f->ana, later, CPT_LINE_FINISH, "resolved", "Sent");
  wait_for_count (f->ana, "cases", CPT_LINES_ALL, 0);
  undo (f->ana, closing, NULL);
  wait_for_count (f->ana, "cases", CPT_LINES_MINE, 1);
  make (f->ana, later, CPT_LINE_HAND_OVER);
  wait_for_count (f->ana, "cases", CPT_LINES_UNOWNED, 1);
  g_assert_cmpuint (run_sql (f->ana, "SELECT 1 FROM line_marks WHERE card LIKE '%cases'"), ==, 0);
}

static void
test_queue (Fixture *f, gconstpointer data)
{
  CptLineQueue *queue = cpt_line_queue_get (f->ana);
  g_autoptr (CptLine) first = await (f->ana, "kyc-waiting", CPT_LINES_ALL, 1);
  g_autoptr (CptLine) second = await (f->ana, "kyc-refused", CPT_LINES_ALL, 1);
  g_autoptr (CptLine) third = await (f->ana, "debt", CPT_LINES_ALL, 1);
  g_autoptr (CptLine) suspect = await (f->ana, "fraud", CPT_LINES_ALL, 1);

  make (f->ana, suspect, DONE);
  wait_for_count (f->ana, "fraud", CPT_LINES_ALL, 0);
  cpt_line_queue_start (queue, CPT_LINES_ALL, first->key);
  g_assert_false (cpt_line_queue_can_move (queue, -1));
  make (f->ana, second, DONE);
  wait_for_count (f->ana, "kyc-refused", CPT_LINES_ALL, 0);
  g_assert_true (cpt_line_queue_move (queue, 1));
  g_assert_cmpuint (cpt_line_queue_get_position (queue), ==, 2);
  g_assert_cmpstr (cpt_line_queue_get_line (queue)->key, ==, third->key);
}

static void
test_erasure (Fixture *f, gconstpointer data)
{
  g_autoptr (CptLine) line = await (f->ana, "kyc-waiting", CPT_LINES_ALL, 1);
  g_auto (CptWait) wait = { 0 };

  make (f->ana, line, DONE, "Called her");
  run_sql (f->ana,
           "INSERT INTO line_marks VALUES ('failed/1', 'failed', 'payments', 's', utc_now (0), utc_now (0), "
           "'f', NULL, 'ZNDI00120', NULL, NULL, 'needless', 'Hers', 'ana', utc_now (0))");
  cpt_inbox_set_shown (cpt_inbox_get (f->ana), FALSE);
  cpt_users_service_act_async (cpt_desk_get_client (f->ana, CPT_SERVICE_USERS), ZOE, NULL, CPT_USER_CLOSE,
                               NULL, NULL, cpt_wait_cb, &wait);
  g_object_unref (cpt_test_finish (cpt_users_service_change_finish, cpt_wait (&wait)));
  g_assert_cmpuint (run_sql (f->ana, "SELECT 1 FROM line_marks WHERE key LIKE '%" ZOE "' OR "
                                     "coalesce (user_id, note) IS NOT NULL"),
                    ==, 0);
  g_assert_cmpuint (run_sql (f->ana, "SELECT 1 FROM line_marks WHERE outcome = 'needless'"), ==, 1);
}

static void
test_unreadable_marks (Fixture *f, gconstpointer data)
{
  wait_for_count (f->ana, "failed", CPT_LINES_ALL, 0);
  if (IS_TEAM)
    cpt_test_run_sql ("DROP TABLE line_marks CASCADE");
  else
    run_sql (f->ana, "DROP TABLE line_marks");
  cpt_inbox_catch_up (cpt_inbox_get (f->ana));
  cpt_test_wait_until (cpt_inbox_get_error (cpt_inbox_get (f->ana)) != NULL);
  g_assert_cmpint (cpt_inbox_card_count (card (f->ana, "failed"), CPT_LINES_ALL), ==, -1);
  g_assert_cmpint (cpt_inbox_count_urgent (cpt_inbox_get (f->ana)), ==, -1);
}

static void
test_arrival (Fixture *f, gconstpointer data)
{
  CptDesk *alone = open_desk (f, NULL);
  g_autoptr (CptLine) debt = await (alone, "debt", CPT_LINES_ALL, 1);
  g_autoptr (CptLine) refused = await (alone, "kyc-refused", CPT_LINES_ALL, 1);

  make (alone, debt, CPT_LINE_TAKE);
  make (alone, refused, DONE);
  run_sql (alone, "UPDATE line_marks SET done_at = '2020-01-01T11:00:00.000Z' WHERE outcome IS NOT NULL");
  cpt_test_close_desk (alone);
  join (f);

  g_autoptr (CptLine) taken = await (f->ana, "debt", CPT_LINES_MINE, 1);
  g_autoptr (CptLine) done = await (f->ana, "kyc-refused", CPT_LINES_DONE, 1);
  g_assert_cmpstr (taken->owner, ==, "ana");
  g_assert_cmpint (g_date_time_get_year (cpt_record_get_instant (done->mark, "done-at")), ==, 2020);

  /* With psql, nobody signs for a colleague or for another day. */
  run_sql (f->ana, "UPDATE line_marks SET done_by = 'sofia', done_at = '2019' WHERE outcome IS NOT NULL");
  g_assert_cmpuint (run_sql (f->ana, "SELECT 1 FROM line_marks WHERE done_by = 'ana' AND done_at > '2021'"),
                    ==, 1);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add ("/lines/race", Fixture, NULL, set_up, test_race, tear_down);
  g_test_add ("/lines/return", Fixture, NULL, set_up, test_return, tear_down);
  g_test_add ("/lines/putting-off", Fixture, NULL, set_up, test_putting_off, tear_down);
  g_test_add ("/lines/age", Fixture, NULL, set_up, test_age, tear_down);
  g_test_add ("/lines/old-work-stays", Fixture, NULL, set_up, test_old_work_stays, tear_down);
  g_test_add ("/lines/unknown-outcome", Fixture, NULL, set_up, test_unknown_outcome, tear_down);
  g_test_add ("/lines/cases", Fixture, NULL, set_up, test_cases, tear_down);
  g_test_add ("/lines/queue", Fixture, NULL, set_up, test_queue, tear_down);
  g_test_add ("/lines/erasure", Fixture, NULL, set_up, test_erasure, tear_down);
  g_test_add ("/lines/unreadable-marks", Fixture, NULL, set_up, test_unreadable_marks, tear_down);
  if (IS_TEAM)
    g_test_add ("/lines/arrival", Fixture, NULL, set_up_alone, test_arrival, tear_down);
  return g_test_run ();
}
