#include "desk/cpt-recovery.h"

#include "core/cpt-error.h"
#include "desk/cpt-duty.h"
#include "desk/cpt-recovery-private.h"
#include "desk/cpt-team.h"

/* Until then, a change that is not seen may still be on its way. */
#define PATIENCE (10 * G_TIME_SPAN_MINUTE)

typedef struct
{
  CptJournalEntry *entry;
  CptVerdict verdict;
  gboolean patience_is_over; /* when the read began */
} Check;

typedef struct
{
  CptPagedList *entries;
  guint position;
  guint turn_seconds; /* 0 to check every entry, whoever else does */
  char *turn;         /* (nullable): the duty of the entry at that position */
} Run;

static void
check_free (gpointer data)
{
  g_object_unref (((Check *) data)->entry);
  g_free (data);
}

static void
reloaded_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Check *check = g_task_get_task_data (task);
  GError *error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, &error))
    {
      g_task_return_error (task, error);
      return;
    }

  CptJournalEntry *entry = g_list_model_get_item (G_LIST_MODEL (entries), 0);

  g_task_return_pointer (task, entry != NULL ? entry : g_object_ref (check->entry), g_object_unref);
}

static void
settled_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Check *check = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  CptJournalEntry *entry = cpt_journal_settle_finish (CPT_JOURNAL (journal), result, &error);

  if (entry != NULL)
    g_task_return_pointer (task, entry, g_object_unref);
  else if (!g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID))
    g_task_return_error (task, g_steal_pointer (&error));
  else
    {
      /* Another check settled it first, and its outcome stands. */
      g_autoptr (CptPagedList) entries = cpt_journal_list (
          CPT_JOURNAL (journal), &(CptJournalFilter){ .id = cpt_record_get_text (check->entry, "id") });

      cpt_paged_list_load_all_async (entries, NULL, reloaded_cb, g_steal_pointer (&task));
    }
}

static void
read_back_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Check *check = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (GObject) found = cpt_client_read_back_finish (result, &error);
  CptEnding ending = { .settled_by = CPT_SETTLER_READ_BACK };

  if (error != NULL && !g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    {
      g_task_return_error (task, g_steal_pointer (&error));
      return;
    }

  check->verdict =
      CPT_CLIENT_GET_CLASS (client)->judge_read_back (CPT_CLIENT (client), check->entry, found, &ending);
  if (check->verdict == CPT_VERDICT_UNDECIDED ||
      (check->verdict == CPT_VERDICT_NOT_SEEN && !check->patience_is_over))
    {
      g_task_return_pointer (task, g_object_ref (check->entry), g_object_unref);
      return;
    }
  ending.outcome = check->verdict == CPT_VERDICT_SEEN ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED;
  cpt_journal_settle_async (cpt_client_get_journal (client), cpt_record_get_text (check->entry, "id"),
                            &ending, settled_cb, g_steal_pointer (&task));
}

/* Returns: (transfer none) (nullable) */
static CptClient *
find_reader (CptDesk *desk, CptJournalEntry *entry)
{
  CptServiceId service =
      cpt_profile_find_service (cpt_desk_get_profile (desk), cpt_record_get_text (entry, "service"));
  CptClient *client = service < CPT_N_SERVICES ? cpt_desk_get_client (desk, service) : NULL;

  return client != NULL && CPT_CLIENT_GET_CLASS (client)->make_read_back != NULL ? client : NULL;
}

gboolean
cpt_recovery_can_check (CptDesk *desk, CptJournalEntry *entry)
{
  CptClient *client = find_reader (desk, entry);
  g_autoptr (CptRequest) request =
      client != NULL ? CPT_CLIENT_GET_CLASS (client)->make_read_back (client, entry) : NULL;

  return request != NULL;
}

void
cpt_recovery_check_async (CptDesk *desk, CptJournalEntry *entry, gboolean quiet, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  GDateTime *changed = cpt_record_get_instant (entry, "updated-at");
  CptClient *client = find_reader (desk, entry);
  g_autoptr (CptRequest) request =
      client != NULL ? CPT_CLIENT_GET_CLASS (client)->make_read_back (client, entry) : NULL;
  Check *check = g_new0 (Check, 1);

  check->entry = g_object_ref (entry);
  /* A desk whose clock is fast must not free the claims of a change that is still on its way. */
  check->patience_is_over = cpt_desk_get_team (desk) != NULL
                                ? cpt_journal_entry_get_age (entry) > PATIENCE
                                : changed != NULL && g_date_time_difference (now, changed) > PATIENCE;
  g_task_set_source_tag (task, cpt_recovery_check_async);
  g_task_set_task_data (task, check, check_free);
  if (request == NULL)
    {
      g_task_return_pointer (task, g_object_ref (entry), g_object_unref);
      return;
    }
  if (quiet && cpt_secrets_can_ask (cpt_desk_get_secrets (desk)))
    request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_read_back_async (client, request, cancellable, read_back_cb, g_steal_pointer (&task));
}

CptJournalEntry *
cpt_recovery_check_finish (GAsyncResult *result, CptVerdict *verdict, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_recovery_check_async), NULL);
  if (verdict != NULL)
    *verdict = ((const Check *) g_task_get_task_data (G_TASK (result)))->verdict;
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
run_free (gpointer data)
{
  g_object_unref (((Run *) data)->entries);
  g_free (((Run *) data)->turn);
  g_free (data);
}

static void check_next (GTask *task);

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Run *run = g_task_get_task_data (task);
  g_autoptr (CptJournalEntry) listed = g_list_model_get_item (G_LIST_MODEL (run->entries), run->position++);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, NULL, &error);

  if (entry != NULL && entry != listed)
    cpt_record_update (listed, entry);
  /* A colleague may reach the service where this desk cannot. */
  if (run->turn != NULL && error != NULL && !cpt_error_is_cancelled (error) &&
      (cpt_error_needs_sign_in (error) || cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS) == NULL))
    cpt_duty_give_up (CPT_DESK (desk), run->turn);
  check_next (task);
}

static void
check_present (GTask *task)
{
  const Run *run = g_task_get_task_data (task);
  g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (run->entries), run->position);

  cpt_recovery_check_async (g_task_get_source_object (task), entry, TRUE, g_task_get_cancellable (task),
                            checked_cb, task);
}

static void
turn_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  if (cpt_duty_take_finish (result, NULL, NULL))
    {
      check_present (task);
      return;
    }
  ((Run *) g_task_get_task_data (task))->position++;
  check_next (task);
}

static void
check_next (GTask *task)
{
  Run *run = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);
  g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (run->entries), run->position);

  g_clear_pointer (&run->turn, g_free);
  if (entry == NULL || g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    {
      g_task_return_pointer (task, g_object_ref (run->entries), g_object_unref);
      g_object_unref (task);
    }
  else if (run->turn_seconds > 0 && cpt_desk_get_team (desk) != NULL && cpt_recovery_can_check (desk, entry))
    {
      run->turn = g_strconcat ("entry ", cpt_record_get_text (entry, "id"), NULL);
      cpt_duty_take_async (desk, run->turn, run->turn_seconds, g_task_get_cancellable (task), turn_cb, task);
    }
  else
    check_present (task);
}

static void
listed_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, &error))
    check_next (g_steal_pointer (&task));
  else
    g_task_return_error (task, error);
}

void
cpt_recovery_run_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  cpt_recovery_run_in_turn (desk, 0, cancellable, callback, user_data);
}

void
cpt_recovery_run_in_turn (CptDesk *desk, guint seconds, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  const CptJournalFilter unsettled = { .outcomes = 1 << CPT_OUTCOME_UNKNOWN | 1 << CPT_OUTCOME_WAITING };
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Run *run = g_new0 (Run, 1);

  run->turn_seconds = seconds;
  run->entries = cpt_journal_list (cpt_desk_get_journal (desk), &unsettled);
  g_task_set_source_tag (task, cpt_recovery_run_async);
  g_task_set_task_data (task, run, run_free);
  cpt_paged_list_load_all_async (run->entries, cancellable, listed_cb, task);
}

GListModel *
cpt_recovery_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_recovery_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
