#include "services/statements/cpt-sync-turn.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "desk/cpt-duty.h"
#include "services/statements/cpt-library-sharing.h"

#define DUTY "statements-sync"
/* How long the others wait for a desk that was killed. */
#define LEASE_SECONDS 20
#define RENEWAL_SECONDS 5
#define POLL_MS 500

struct _CptSyncTurn
{
  GObject parent_instance;
  CptDesk *desk;
  char *other; /* (nullable): who was last said to be syncing */
  guint renewal_id;
  GError *loss; /* (nullable) */
};

static guint waiting_signal;

G_DEFINE_FINAL_TYPE (CptSyncTurn, cpt_sync_turn, G_TYPE_OBJECT)

static void
renewed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSyncTurn) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *other = NULL;

  cpt_duty_take_finish (result, &other, &error);
  if (other != NULL)
    cpt_fail (&error, CPT_ERROR_CONFLICT,
              _ ("This sync was held up, and %s has begun another. Sync again later."), other);
  if (self->loss == NULL)
    self->loss = g_steal_pointer (&error);
}

static gboolean
renew_cb (gpointer self)
{
  cpt_duty_take_async (CPT_SYNC_TURN (self)->desk, DUTY, LEASE_SECONDS, NULL, renewed_cb,
                       g_object_ref (self));
  return G_SOURCE_CONTINUE;
}

/* @other: (nullable) */
static void
tell_wait (CptSyncTurn *self, const char *other)
{
  g_autofree char *notice =
      /* Translators: a colleague's login */
      other != NULL ? g_strdup_printf (_ ("%s is syncing the statements. Waiting for that to end…"), other)
                    : NULL;

  if (g_strcmp0 (other, self->other) == 0)
    return;
  g_free (self->other);
  self->other = g_strdup (other);
  g_signal_emit (self, waiting_signal, 0, notice);
}

static void
caught_up_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  G_GNUC_UNUSED g_autoptr (GListModel) notices = cpt_library_share_finish (result, &error);

  cpt_task_end (task, error);
}

static gboolean ask_cb (gpointer task);

static void
answered_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptSyncTurn *self = g_task_get_source_object (task);
  GError *error = NULL;
  g_autofree char *other = NULL;

  cpt_duty_take_finish (result, &other, &error);
  tell_wait (self, other);
  if (error != NULL)
    cpt_task_end (task, error);
  else if (other != NULL)
    g_timeout_add (POLL_MS, ask_cb, task);
  else
    {
      self->renewal_id = g_timeout_add_seconds (RENEWAL_SECONDS, renew_cb, self);
      cpt_library_share_async (self->desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP },
                               g_task_get_cancellable (task), caught_up_cb, task);
    }
}

static gboolean
ask_cb (gpointer task)
{
  CptSyncTurn *self = g_task_get_source_object (task);
  GError *error = NULL;

  if (g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &error) ||
      g_cancellable_set_error_if_cancelled (cpt_desk_get_cancellable (self->desk), &error))
    cpt_task_end (task, error);
  else
    cpt_duty_take_async (self->desk, DUTY, LEASE_SECONDS, NULL, answered_cb, task);
  return G_SOURCE_REMOVE;
}

void
cpt_sync_turn_take_async (CptSyncTurn *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_sync_turn_take_async);
  ask_cb (task);
}

gboolean
cpt_sync_turn_take_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_sync_turn_take_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

gboolean
cpt_sync_turn_check (CptSyncTurn *self, GError **error)
{
  if (self->loss != NULL)
    g_propagate_error (error, g_error_copy (self->loss));
  return self->loss == NULL;
}

/* If the server does not hear of it, the lease runs out. */
void
cpt_sync_turn_give_up (CptSyncTurn *self)
{
  if (self->renewal_id != 0)
    cpt_duty_give_up (self->desk, DUTY);
  g_clear_handle_id (&self->renewal_id, g_source_remove);
}

CptSyncTurn *
cpt_sync_turn_new (CptDesk *desk)
{
  CptSyncTurn *self = g_object_new (CPT_TYPE_SYNC_TURN, NULL);

  self->desk = g_object_ref (desk);
  return self;
}

static void
cpt_sync_turn_finalize (GObject *object)
{
  CptSyncTurn *self = CPT_SYNC_TURN (object);

  g_clear_handle_id (&self->renewal_id, g_source_remove);
  g_object_unref (self->desk);
  g_free (self->other);
  g_clear_error (&self->loss);
  G_OBJECT_CLASS (cpt_sync_turn_parent_class)->finalize (object);
}

static void
cpt_sync_turn_class_init (CptSyncTurnClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_sync_turn_finalize;
  waiting_signal = g_signal_new ("waiting", CPT_TYPE_SYNC_TURN, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
cpt_sync_turn_init (CptSyncTurn *self)
{
}
