#include "cancel/cpt-trial.h"

#include "services/cpt-services.h"
#include "services/statements/cpt-library-files.h"
#include "support/cpt-test-store.h"

/* Less than a request's timeout, which would also end a call that ignored its cancellation. */
#define PATIENCE (25 * G_TIME_SPAN_SECOND)
#define MOST_STALLS 4

typedef struct
{
  const char *name;
  CptTrialFlags flags;
  void (*start) (CptTrial *t);
} Row;

typedef enum
{
  BEFORE,
  STALLED,
  AFTER_TURNS
} Moment;

typedef struct
{
  CptTrial trial;
  const Row *row;
  CptSandboxProcess *sandbox;
  SoupSession *control;
  Moment moment;
  guint count; /* of the requests that pass, or of the turns */
  GPtrArray *kept;
  GCancellable *cancellable;
  gboolean is_cancellable;
  gint64 last_entry;
  guint n_callbacks;
  GError *error;
  gboolean is_closed;
} Run;

static GArray *table;

#define wait_until(condition)                                                                                \
  for (gint64 end_ = g_get_monotonic_time () + PATIENCE; !(condition);                                       \
       g_main_context_iteration (NULL, TRUE))                                                                \
    if (g_get_monotonic_time () > end_)                                                                      \
  g_error ("waited in vain until %s", #condition)

void
cpt_trial_add (const char *name, CptTrialFlags flags, void (*start) (CptTrial *t))
{
  if (table == NULL)
    table = g_array_new (FALSE, FALSE, sizeof (Row));
  g_array_append_vals (table, &(Row){ name, flags, start }, 1);
}

/* Returns: (transfer full) (nullable) */
static JsonNode *
control (const Run *run, const char *method, const char *path, const char *body)
{
  JsonNode *greeting = cpt_sandbox_process_get_greeting (run->sandbox);
  g_autofree char *url = g_strconcat (cpt_json_get_string (greeting, "url"), "/control/", path, NULL);
  g_autofree char *bearer = g_strconcat ("Bearer ", cpt_json_get_string (greeting, "secret"), NULL);
  g_autoptr (SoupMessage) message = soup_message_new (method, url);
  g_autoptr (GBytes) content = g_bytes_new (body, strlen (body));

  soup_message_headers_replace (soup_message_get_request_headers (message), "Authorization", bearer);
  soup_message_set_request_body_from_bytes (message, "application/json", content);

  g_autoptr (GBytes) reply = soup_session_send_and_read (run->control, message, NULL, NULL);
  g_assert_true (SOUP_STATUS_IS_SUCCESSFUL (soup_message_get_status (message)));
  return cpt_json_parse_bytes (reply, NULL);
}

static void
command (const Run *run, const char *method, const char *path, const char *body)
{
  g_autoptr (JsonNode) reply = control (run, method, path, body);
}

static guint
count_requests (const Run *run)
{
  g_autoptr (JsonNode) requests = control (run, "GET", "requests", "");

  return cpt_json_get_length (requests);
}

/* Fails if two of them are the same. */
static guint
count_changes (const Run *run)
{
  g_autoptr (JsonNode) requests = control (run, "GET", "requests", "");
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < cpt_json_get_length (requests); i++)
    {
      JsonNode *request = cpt_json_get_item (requests, i);
      const char *path = cpt_json_get_string (request, "path");
      const char *type = cpt_json_get_string (request, "headers/content-type");

      if (!g_str_equal (cpt_json_get_string (request, "method"), "GET") &&
          !g_regex_match_simple ("/(connect/token|bankStatement|hub)", path, 0, 0))
        g_assert_true (g_hash_table_add (
            seen, g_strconcat (path, type != NULL ? type : "", cpt_json_get_string (request, "body"), NULL)));
    }
  return g_hash_table_size (seen);
}

typedef struct
{
  const char *sql;
  gint64 last_entry;
} Question;

static gpointer
ask_job (CptTxn *txn, gpointer data, GError **error)
{
  const Question *question = data;

  return cpt_sql_query_row (txn, error, question->sql, "i", question->last_entry);
}

static gint64
ask_team (const Run *run, const char *sql)
{
  g_autoptr (CptDb) db = cpt_test_connect ("olivia");
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) row =
      cpt_db_run (db, &(CptDbJob){ CPT_DB_READ, ask_job }, &(Question){ sql, run->last_entry }, &error);

  g_assert_no_error (error);
  return cpt_json_get_int (row, "n", 0);
}

/* Reads the journal as another program would. Returns: the first column of the one row. */
static gint64
ask_journal (const Run *run, const char *sql)
{
  g_autofree char *folder = cpt_profile_dup_data_folder (cpt_sandbox_process_get_profile (run->sandbox));
  g_autofree char *path = g_build_filename (folder, "desk.db", NULL);
  sqlite3_stmt *row = NULL;
  sqlite3 *db = NULL;
  gint64 answer = 0;

  if (cpt_test_get_team_url () != NULL)
    return ask_team (run, sql);
  if (sqlite3_open_v2 (path, &db, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
      sqlite3_busy_timeout (db, G_MAXINT) == SQLITE_OK &&
      sqlite3_prepare_v2 (db, sql, -1, &row, NULL) == SQLITE_OK)
    {
      sqlite3_bind_int64 (row, 1, run->last_entry);
      g_assert_cmpint (sqlite3_step (row), ==, SQLITE_ROW);
      answer = sqlite3_column_int64 (row, 0);
    }
  sqlite3_finalize (row);
  sqlite3_close (db);
  return answer;
}

GCancellable *
cpt_trial_arm (CptTrial *t, gboolean is_cancellable)
{
  Run *run = (Run *) t;
  g_autofree char *fault = g_strdup_printf ("{\"kind\":\"stall-after\",\"skip\":%u}", run->count);

  run->is_cancellable = is_cancellable;
  run->last_entry = ask_journal (run, "SELECT max (id) AS n FROM journal");
  command (run, "DELETE", "requests", "");
  if (run->moment == STALLED)
    command (run, "POST", "faults", fault);
  if (run->moment == BEFORE)
    g_cancellable_cancel (is_cancellable ? run->cancellable : cpt_desk_get_cancellable (t->desk));
  return run->cancellable;
}

void
cpt_trial_done_cb (GObject *source, GAsyncResult *result, gpointer t)
{
  Run *run = t;

  run->n_callbacks++;
  if (g_task_had_error (G_TASK (result)))
    g_task_propagate_pointer (G_TASK (result), &run->error);
}

gpointer
cpt_trial_keep (CptTrial *t, gpointer object)
{
  g_assert_nonnull (object);
  g_ptr_array_add (((Run *) t)->kept, object);
  return object;
}

static void
closed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Run *run = user_data;

  run->is_closed = TRUE;
  if (run->row->flags & (CHANGES | CHANGES_MANY))
    g_assert_cmpuint (run->n_callbacks, ==, 1);
}

/* Returns: whether the call was still under way at its moment. */
static gboolean
interrupt (Run *run)
{
  run->row->start (&run->trial);
  g_assert_cmpuint (run->n_callbacks, ==, 0);
  for (guint i = 0; run->moment == AFTER_TURNS && i < run->count && run->n_callbacks == 0; i++)
    g_main_context_iteration (NULL, TRUE);
  if (run->moment == STALLED)
    wait_until (run->n_callbacks > 0 || count_requests (run) > run->count);

  gboolean is_under_way = run->n_callbacks == 0;
  g_cancellable_cancel (run->cancellable);
  if (!run->is_cancellable)
    cpt_desk_close_async (run->trial.desk, closed_cb, run);
  else if (!(run->row->flags & (CHANGES | CHANGES_MANY)))
    wait_until (run->n_callbacks > 0);

  command (run, "DELETE", "faults", "");
  command (run, "POST", "release", "");
  wait_until (run->n_callbacks > 0);
  if (run->is_cancellable)
    cpt_desk_close_async (run->trial.desk, closed_cb, run);
  wait_until (run->is_closed);
  return is_under_way;
}

static void
check_outcome (const Run *run, gboolean was_interrupted)
{
  guint n_changes = count_changes (run), n_done = n_changes - ((run->row->flags & CORRECTED) != 0);

  g_assert_cmpuint (run->n_callbacks, ==, 1);
  if (run->row->flags & FAILS)
    g_assert_error (run->error, CPT_ERROR, CPT_ERROR_STORAGE);
  else if (run->moment == BEFORE && run->is_cancellable)
    {
      g_assert_error (run->error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      g_assert_cmpuint (count_requests (run), ==, 0);
    }
  else if (!was_interrupted || !cpt_error_is_cancelled (run->error))
    g_assert_no_error (run->error);

  if (!(run->row->flags & CHANGES_MANY))
    g_assert_cmpuint (n_done, ==, (run->row->flags & CHANGES) && run->error == NULL);
  g_assert_cmpint (
      ask_journal (
          run,
          "SELECT count (correlation_id) AS n FROM journal WHERE id > $1 AND service <> 'desk' AND outcome = 'done'"),
      ==, n_done);
  g_assert_cmpint (
      ask_journal (run,
                   "SELECT count (correlation_id) AS n FROM journal WHERE id > $1 AND service <> 'desk'"),
      ==, n_changes);
}

static gboolean
is_gone (GWeakRef *ref)
{
  g_autoptr (GObject) object = g_weak_ref_get (ref);

  return object == NULL;
}

static gboolean
try_once (Run *run, Moment moment, guint count)
{
  CptDesk *desk = cpt_desk_new_for_sandbox (run->sandbox);
  GCancellable *cancellable = g_cancellable_new ();
  /* Every task holds a cancellable or one of the others. */
  gpointer watched[] = { desk,
                         cancellable,
                         cpt_desk_get_cancellable (desk),
                         cpt_desk_get_secrets (desk),
                         cpt_desk_get_db (desk),
                         cpt_desk_get_shared_db (desk),
                         cpt_library_get_db (cpt_desk_get_library (desk)) };
  GWeakRef refs[G_N_ELEMENTS (watched)];

  cpt_secrets_provide (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_LOGIN, "olivia");
  for (guint i = 0; i < G_N_ELEMENTS (watched); i++)
    g_weak_ref_init (&refs[i], watched[i]);
  *run = (Run){ { desk, run->trial.round + 1 },
                run->row,
                run->sandbox,
                run->control,
                moment,
                count,
                g_ptr_array_new_with_free_func (g_object_unref),
                cancellable };
  cpt_trial_keep (&run->trial, desk);
  cpt_trial_keep (&run->trial, cancellable);
  g_test_message ("%s %u", (const char *[]){ "before", "stalled after", "after turns:" }[moment], count);

  gboolean was_interrupted = interrupt (run);
  cpt_wait_clear (&run->trial.wait);
  g_ptr_array_unref (run->kept);
  for (guint i = 0; i < G_N_ELEMENTS (watched); i++)
    {
      wait_until (is_gone (&refs[i]));
      g_weak_ref_clear (&refs[i]);
    }
  check_outcome (run, was_interrupted);
  g_clear_error (&run->error);
  return was_interrupted;
}

static void
test_call (gconstpointer row)
{
  g_autoptr (SoupSession) session = soup_session_new_with_options ("proxy-resolver", NULL, NULL);
  g_auto (CptWait) wait = { 0 };

  cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, NULL, cpt_wait_cb, &wait);

  g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (cpt_wait (&wait), NULL);
  Run run = { .row = row, .sandbox = sandbox, .control = session };
  gboolean ends = !(run.row->flags & NEVER_ENDS);

  cpt_record_set_text (cpt_sandbox_process_get_profile (sandbox), "team-url", cpt_test_get_team_url ());
  if (cpt_test_get_team_url () != NULL)
    cpt_test_prepare_team ();
  try_once (&run, BEFORE, 0);
  for (guint passed = 0; ends && passed < MOST_STALLS && try_once (&run, STALLED, passed);)
    passed++;
  for (guint turns = 0; try_once (&run, AFTER_TURNS, turns) && (ends || turns < 4);)
    turns += turns + 1;
}

static gboolean
beat_cb (gpointer user_data)
{
  return G_SOURCE_CONTINUE;
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_setenv ("COMPTOIR_SANDBOX_OPTIONS", "--users 20 --statements 10 --pace 0 --state :memory:", TRUE);
  /* What is waited for may happen in another thread or process, which wakes nobody. */
  g_timeout_add (5, beat_cb, NULL);
  for (guint i = 0; i < table->len; i++)
    {
      const Row *row = &g_array_index (table, Row, i);
      g_autofree char *path = g_strconcat ("/cancel/", row->name, NULL);

      g_test_add_data_func (path, row, test_call);
    }
  return g_test_run ();
}
