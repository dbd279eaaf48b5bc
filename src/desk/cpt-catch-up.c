#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "desk/cpt-catch-up-private.h"

#define CPT_TYPE_CATCH_UP (cpt_catch_up_get_type ())
G_DECLARE_FINAL_TYPE (CptCatchUp, cpt_catch_up, CPT, CATCH_UP, GObject)

struct _CptCatchUp
{
  GObject parent_instance;
  GQueue served;  /* of GTask: those of the present run */
  GQueue waiting; /* of GTask: those of the next */
  gboolean may_write;
  CptCatchUpFunc tell;
  CptCatchUpRun run;
  CptDbJob job;
};

G_DEFINE_FINAL_TYPE (CptCatchUp, cpt_catch_up, G_TYPE_OBJECT)

static void
cpt_catch_up_class_init (CptCatchUpClass *klass)
{
}

static void
cpt_catch_up_init (CptCatchUp *self)
{
}

static gpointer
catch_up_new (CptDesk *desk)
{
  return g_object_new (CPT_TYPE_CATCH_UP, NULL);
}

static void
start_afresh (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  if (run->desk.team != NULL && !g_str_equal (run->desk.team, run->team.team))
    g_ptr_array_add (
        run->new_notices,
        g_strdup (_ (
            "This profile now names another team’s database. What was sent in the former team is not in this journal, and does not keep a change from being sent again.")));
  g_clear_pointer (&run->stamp, g_free);
  run->has_brought = FALSE;
  run->next = &cpt_catch_up_start;
  cpt_desk_standing_start (desk, run->team.team, error);
}

/* Erasures come first, so that nothing of an erased customer reaches the server. */
static void
compare (CptCatchUpRun *run, CptTxn *server, GError **error)
{
  static const CptCatchUpStep starting_afresh = { FALSE, CPT_DB_WRITE, start_afresh };

  if (!cpt_team_standing_read (&run->team, server, &run->desk, error))
    return;

  gint64 last_event = run->team.is_as_left ? run->desk.last_event : 0;
  gboolean has_all = last_event >= run->desk.newest_event && run->team.has_rows;
  run->is_tidying = has_all || run->has_brought || !run->may_write;
  if (!run->team.is_as_left)
    run->next = &starting_afresh;
  else if (run->team.last_erasure > run->desk.last_erasure)
    run->next = &cpt_catch_up_erasures;
  else if (!run->is_tidying)
    run->next = &cpt_catch_up_arrival;
  else if (run->team.has_expired_cases && run->may_write)
    run->next = &cpt_catch_up_case_retention;
  else if (run->team.retention_days > 0)
    run->next = &cpt_catch_up_retention;
}

static void
read_desk (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  static const CptCatchUpStep comparing = { TRUE, CPT_DB_READ, compare };

  run->next = &comparing;
  cpt_desk_standing_read (&run->desk, desk, error);
}

const CptCatchUpStep cpt_catch_up_start = { FALSE, CPT_DB_READ, read_desk };

static void
run_clear (CptCatchUpRun *run)
{
  g_object_unref (run->profile);
  g_ptr_array_unref (run->news.notices);
  g_ptr_array_unref (run->new_notices);
  cpt_desk_standing_clear (&run->desk);
  cpt_team_standing_clear (&run->team);
  g_clear_pointer (&run->erasures, json_node_unref);
  cpt_lone_batch_clear (&run->batch);
  g_free (run->stamp);
}

static gpointer
take_step (CptTxn *txn, gpointer data, GError **error)
{
  CptCatchUpRun *run = data;
  const CptCatchUpStep *step = g_steal_pointer (&run->next);

  step->take (run, txn, error);
  return NULL;
}

static void start_run (CptCatchUp *self, CptDesk *desk);

/* A full disk on this computer must not stop changes that the server can journal. @error: (nullable) */
static void
end_run (CptCatchUp *self, CptDesk *desk, const GError *error)
{
  gboolean is_excused =
      error != NULL && self->run.is_tidying && g_error_matches (error, CPT_ERROR, CPT_ERROR_STORAGE);
  GQueue served = self->served;

  if (is_excused)
    g_ptr_array_add (self->run.news.notices,
                     g_strdup_printf (_ ("%s: %s"), _ ("Old personal data was not erased"), error->message));
  self->tell (desk, &self->run.news);
  run_clear (&self->run);
  g_queue_init (&self->served);
  if (!g_queue_is_empty (&self->waiting))
    start_run (self, desk);
  cpt_desk_release (desk);
  while (!g_queue_is_empty (&served))
    cpt_task_end (g_queue_pop_head (&served), error != NULL && !is_excused ? g_error_copy (error) : NULL);
}

static void stepped_cb (GObject *db, GAsyncResult *result, gpointer user_data);

static void
run_next (CptCatchUp *self, CptDesk *desk)
{
  const CptCatchUpStep *step = self->run.next;

  self->job = (CptDbJob){ step->access, take_step };
  cpt_db_run_async (step->is_on_server ? cpt_desk_get_shared_db (desk) : cpt_desk_get_db (desk), &self->job,
                    &self->run, cpt_desk_get_cancellable (desk), stepped_cb, g_object_ref (self));
}

static void
stepped_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCatchUp) self = user_data;
  CptDesk *desk = g_task_get_source_object (g_queue_peek_head (&self->served));
  g_autoptr (GError) error = NULL;

  cpt_db_finish_empty_job (&self->job, result, &error);
  while (error == NULL && self->run.new_notices->len > 0)
    g_ptr_array_add (self->run.news.notices, g_ptr_array_steal_index (self->run.new_notices, 0));
  if (error == NULL && self->run.next != NULL)
    run_next (self, desk);
  else
    end_run (self, desk, error);
}

static void
start_run (CptCatchUp *self, CptDesk *desk)
{
  self->served = self->waiting;
  g_queue_init (&self->waiting);
  self->run = (CptCatchUpRun){
    /* Its own copy, for the databases' threads. */
    .profile = cpt_record_copy (cpt_desk_get_profile (desk)),
    .may_write = self->may_write,
    .next = &cpt_catch_up_start,
    .news.notices = g_ptr_array_new_with_free_func (g_free),
    .new_notices = g_ptr_array_new_with_free_func (g_free),
  };
  cpt_desk_hold (desk);
  run_next (self, desk);
}

void
cpt_catch_up_async (CptDesk *desk, gboolean may_write, CptCatchUpFunc tell, GAsyncReadyCallback callback,
                    gpointer user_data)
{
  CptCatchUp *self = cpt_desk_get_part (desk, catch_up_new);
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_catch_up_async);
  self->may_write = may_write;
  self->tell = tell;
  g_queue_push_tail (&self->waiting, task);
  if (g_queue_is_empty (&self->served))
    start_run (self, desk);
}

gboolean
cpt_catch_up_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_catch_up_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
