#include "desk/cpt-duty.h"

#include "desk/cpt-team.h"
#include "store/shared/cpt-duty-table.h"

#define ASKING_SECONDS 5
#define LEASE_SECONDS 15

struct _CptDuty
{
  GObject parent_instance;
  CptDesk *desk;
  const char *name;
  gint64 asked_at;   /* both on the monotonic clock */
  gint64 held_until; /* counted from the asking, so never later than the server has it */
  gboolean is_asking;
  gboolean is_failing;
  guint timer;
};

typedef struct
{
  char *name;
  char *process;
  guint seconds;
} Asking;

static guint taken_signal;

G_DEFINE_FINAL_TYPE (CptDuty, cpt_duty, G_TYPE_OBJECT)

static Asking *
asking_new (CptDesk *desk, const char *name, guint seconds)
{
  const Asking asking = { g_strdup (name), g_strdup (cpt_team_get_process (cpt_desk_get_team (desk))),
                          seconds };

  return g_memdup2 (&asking, sizeof asking);
}

static void
asking_free (gpointer data)
{
  g_free (((Asking *) data)->name);
  g_free (((Asking *) data)->process);
  g_free (data);
}

/* Returns: (transfer full) (nullable): whoever else has it. */
static gpointer
take (CptTxn *txn, gpointer data, GError **error)
{
  const Asking *asking = data;

  return cpt_duty_table_take (txn, asking->name, asking->process, asking->seconds, error);
}

static gpointer
give_up (CptTxn *txn, gpointer data, GError **error)
{
  g_free (take (txn, data, error));
  return NULL;
}

static const CptDbJob taking = { CPT_DB_WRITE_CONCURRENT, take, asking_free, g_free };
static const CptDbJob giving_up = { CPT_DB_WRITE_CONCURRENT, give_up, asking_free };

void
cpt_duty_take_async (CptDesk *desk, const char *name, guint seconds, GCancellable *cancellable,
                     GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &taking, asking_new (desk, name, seconds), cancellable,
                    callback, user_data);
}

gboolean
cpt_duty_take_finish (GAsyncResult *result, char **other, GError **error)
{
  gboolean has_failed = g_task_had_error (G_TASK (result));
  g_autofree char *login = cpt_db_finish_job (&taking, result, error);
  gboolean is_mine = !has_failed && login == NULL;

  if (other != NULL)
    *other = g_steal_pointer (&login);
  return is_mine;
}

void
cpt_duty_give_up (CptDesk *desk, const char *name)
{
  cpt_db_run_unattended (cpt_desk_get_shared_db (desk), &giving_up, asking_new (desk, name, 0));
}

gboolean
cpt_duty_is_mine (CptDuty *self)
{
  CptTeam *team = cpt_desk_get_team (self->desk);

  return team == NULL || (cpt_team_can_write (team) && g_get_monotonic_time () < self->held_until);
}

void
cpt_duty_set_failing (CptDuty *self, gboolean is_failing)
{
  self->is_failing = is_failing;
}

static void
answered_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDuty) self = user_data;
  gboolean was_mine = cpt_duty_is_mine (self);

  self->is_asking = FALSE;
  self->is_failing &= was_mine;
  self->held_until =
      cpt_duty_take_finish (result, NULL, NULL) ? self->asked_at + LEASE_SECONDS * G_TIME_SPAN_SECOND : 0;
  if (!was_mine && cpt_duty_is_mine (self) && self->timer != 0)
    g_signal_emit (self, taken_signal, 0);
}

/* Once a lease has run out, every colleague has time to ask for it. */
static gboolean
steps_back (CptDuty *self)
{
  return self->is_failing &&
         g_get_monotonic_time () < self->held_until + (ASKING_SECONDS + 1) * G_TIME_SPAN_SECOND;
}

static gboolean
ask (gpointer user_data)
{
  CptDuty *self = user_data;

  if (self->is_asking || steps_back (self) || !cpt_team_can_write (cpt_desk_get_team (self->desk)))
    return G_SOURCE_CONTINUE;
  self->is_asking = TRUE;
  self->asked_at = g_get_monotonic_time ();
  cpt_duty_take_async (self->desk, self->name, LEASE_SECONDS, cpt_desk_get_cancellable (self->desk),
                       answered_cb, g_object_ref (self));
  return G_SOURCE_CONTINUE;
}

/* So that "taken" is told again after an absence, however short. */
static void
team_changed_cb (CptDuty *self)
{
  self->held_until = 0;
  ask (self);
}

static void
closing_cb (CptDuty *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  if (cpt_duty_is_mine (self) || (self->is_asking && cpt_team_can_write (cpt_desk_get_team (self->desk))))
    cpt_duty_give_up (self->desk, self->name);
  self->held_until = 0;
}

CptDuty *
cpt_duty_new (CptDesk *desk, const char *name)
{
  CptDuty *self = g_object_new (CPT_TYPE_DUTY, NULL);

  self->desk = g_object_ref (desk);
  self->name = name;
  if (cpt_desk_get_team (desk) == NULL)
    return self;
  g_signal_connect_object (desk, "closing", G_CALLBACK (closing_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (team_changed_cb), self,
                           G_CONNECT_SWAPPED);
  self->timer = g_timeout_add_seconds (ASKING_SECONDS, ask, self);
  ask (self);
  return self;
}

static void
cpt_duty_finalize (GObject *object)
{
  g_clear_handle_id (&CPT_DUTY (object)->timer, g_source_remove);
  g_object_unref (CPT_DUTY (object)->desk);
  G_OBJECT_CLASS (cpt_duty_parent_class)->finalize (object);
}

static void
cpt_duty_class_init (CptDutyClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_duty_finalize;
  taken_signal =
      g_signal_new ("taken", CPT_TYPE_DUTY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_duty_init (CptDuty *self)
{
}
