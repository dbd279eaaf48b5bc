#include "desk/cpt-desk.h"

#include "db/cpt-db-folder.h"
#include "desk/cpt-kept-endings.h"
#include "desk/cpt-service-descriptor.h"
#include "desk/cpt-team.h"
#include "store/cpt-desk-schema.h"
#include "store/library/cpt-library-sources.h"
#include "store/shared/reconciliation/cpt-period-table.h"

struct _CptDesk
{
  GObject parent_instance;
  CptProfile *profile;
  CptSandboxProcess *sandbox;
  char *folder;
  CptSecrets *secrets;
  CptDb *store;
  CptTeam *team; /* (nullable) */
  CptJournal *journal;
  CptLibrary *library; /* (nullable): until first used */
  CptAddresses *addresses;
  gboolean is_trial;
  CptClient *clients[CPT_N_SERVICES];
  CptListener *listener;
  GHashTable *parts;
  GCancellable *cancellable;
  guint holds;
  GQueue closings; /* of GTask: those that wait for a hold or a change to end */
  guint closing_id;
};

static guint closing_signal;

G_DEFINE_FINAL_TYPE (CptDesk, cpt_desk, G_TYPE_OBJECT)

static void resume_closing (CptDesk *self);

CptDesk *
cpt_desk_new (CptProfile *profile)
{
  CptDesk *self = g_object_new (CPT_TYPE_DESK, NULL);

  self->profile = cpt_record_copy (profile);
  self->folder = cpt_profile_dup_data_folder (profile);
  self->secrets = cpt_secrets_new (self->profile);

  g_autofree char *path = g_build_filename (self->folder, CPT_DESK_FILE, NULL);
  self->store = cpt_db_new (path, cpt_desk_schema ());
  if (cpt_record_has (profile, "team-url"))
    self->team = cpt_team_new (self);
  self->journal = cpt_journal_new (cpt_desk_get_shared_db (self), cpt_service_data_entry_ended,
                                   CPT_PROFILE_GET_CLASS (profile));
  cpt_journal_set_entry_type (self->journal, CPT_PROFILE_GET_CLASS (profile)->entry_type);
  if (self->team != NULL)
    cpt_kept_endings_follow (self->journal, self->store);
  self->addresses = cpt_addresses_new (self->profile, self->store, cpt_desk_get_shared_db (self));
  return self;
}

CptDesk *
cpt_desk_new_for_trial (CptProfile *profile)
{
  CptDesk *self = cpt_desk_new (profile);

  self->is_trial = TRUE;
  return self;
}

CptDesk *
cpt_desk_new_for_sandbox (CptSandboxProcess *sandbox)
{
  CptDesk *self = cpt_desk_new (cpt_sandbox_process_get_profile (sandbox));

  self->sandbox = g_object_ref (sandbox);
  cpt_sandbox_process_provide_secrets (sandbox, self->secrets);
  return self;
}

CptProfile *
cpt_desk_get_profile (CptDesk *self)
{
  return self->profile;
}

CptSecrets *
cpt_desk_get_secrets (CptDesk *self)
{
  return self->secrets;
}

CptJournal *
cpt_desk_get_journal (CptDesk *self)
{
  return self->journal;
}

CptAddresses *
cpt_desk_get_addresses (CptDesk *self)
{
  return self->addresses;
}

CptLibrary *
cpt_desk_get_library (CptDesk *self)
{
  if (self->library == NULL)
    {
      g_autofree char *path = g_build_filename (self->folder, CPT_LIBRARY_FILE, NULL);

      self->library = cpt_library_new (path);
      cpt_library_set_locks (self->library,
                             &(CptLibraryLocks){ cpt_desk_get_shared_db (self), &cpt_period_locks_job });
    }
  return self->library;
}

const char *
cpt_desk_get_folder (CptDesk *self)
{
  return self->folder;
}

CptDb *
cpt_desk_get_db (CptDesk *self)
{
  return self->store;
}

CptDb *
cpt_desk_get_shared_db (CptDesk *self)
{
  return self->team != NULL ? cpt_team_get_db (self->team) : self->store;
}

CptTeam *
cpt_desk_get_team (CptDesk *desk)
{
  return desk->team;
}

GCancellable *
cpt_desk_get_cancellable (CptDesk *self)
{
  return self->cancellable;
}

CptSandboxProcess *
cpt_desk_get_sandbox (CptDesk *self)
{
  return self->sandbox;
}

gboolean
cpt_desk_has_service (CptDesk *self, CptServiceId service)
{
  return service == CPT_N_SERVICES || cpt_profile_has_service (self->profile, service);
}

gpointer
cpt_desk_get_client (CptDesk *self, CptServiceId service)
{
  if (self->clients[service] != NULL)
    return self->clients[service];
  self->clients[service] =
      cpt_client_new (cpt_profile_get_descriptor (self->profile, service)->get_client_type (), self->profile,
                      self->secrets, self->journal);
  g_signal_connect_object (self->clients[service], "change-ended", G_CALLBACK (resume_closing), self,
                           G_CONNECT_SWAPPED);
  if (!self->is_trial)
    cpt_addresses_guard (self->addresses, self->clients[service]);
  if (self->team != NULL)
    cpt_team_guard (self->team, self->clients[service]);
  return self->clients[service];
}

void
cpt_desk_announce (CptDesk *self, const char *topic)
{
  g_autofree char *name = g_strconcat ("news::", topic, NULL);

  g_signal_emit_by_name (self, name);
}

gpointer
cpt_desk_get_part (CptDesk *self, CptDeskPartMaker make)
{
  if (!g_hash_table_contains (self->parts, make))
    g_hash_table_insert (self->parts, make, make (self));
  return g_hash_table_lookup (self->parts, make);
}

static void
listener_secret_cb (GObject *secrets, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *self = g_task_get_source_object (task);
  GError *error = NULL;

  if (cpt_secrets_load_finish (self->secrets, result, &error) && self->listener == NULL)
    self->listener =
        cpt_listener_new (self->profile, cpt_secrets_peek (self->secrets, CPT_SECRET_LISTENER_PATH), &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, self->listener, NULL);
}

void
cpt_desk_get_listener_async (CptDesk *self, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, self->cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_get_listener_async);
  if (!cpt_record_get_boolean (self->profile, "listener-enabled"))
    g_task_return_pointer (task, NULL, NULL);
  else
    cpt_secrets_load_async (self->secrets, CPT_SECRET_LISTENER_PATH, CPT_SECRET_OPTIONAL, self->cancellable,
                            listener_secret_cb, g_steal_pointer (&task));
}

CptListener *
cpt_desk_get_listener_finish (CptDesk *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_get_listener_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
cpt_desk_hold (CptDesk *self)
{
  self->holds++;
}

void
cpt_desk_release (CptDesk *self)
{
  g_return_if_fail (self->holds > 0);
  self->holds--;
  resume_closing (self);
}

static void
drained_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *self = g_task_get_source_object (task);

  cpt_db_drain_finish (result);
  g_hash_table_remove_all (self->parts);
  g_clear_object (&self->library);
  cpt_folder_lock_release (cpt_db_get_folder_lock (self->store));
  g_clear_object (&self->listener);
  g_clear_object (&self->sandbox);
  g_task_return_boolean (task, TRUE);
}

static void
drain_desk_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  cpt_db_drain_finish (result);
  cpt_db_drain_async (CPT_DESK (g_task_get_source_object (task))->store, drained_cb, task);
}

static void
drain_local_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  CptDesk *self = g_task_get_source_object (task);

  cpt_db_drain_finish (result);
  if (self->library != NULL)
    cpt_db_drain_async (cpt_library_get_db (self->library), drain_desk_cb, task);
  else
    cpt_db_drain_async (self->store, drained_cb, task);
}

static gboolean
is_busy (CptDesk *self)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if (self->clients[service] != NULL && cpt_client_is_changing (self->clients[service]))
      return TRUE;
  return self->holds > 0;
}

static void
close_unless_busy (CptDesk *self)
{
  g_clear_handle_id (&self->closing_id, g_source_remove);
  while (!is_busy (self) && !g_queue_is_empty (&self->closings))
    cpt_db_drain_async (cpt_desk_get_shared_db (self), drain_local_cb, g_queue_pop_head (&self->closings));
}

static gboolean
resume_closing_cb (gpointer self)
{
  close_unless_busy (self);
  return G_SOURCE_REMOVE;
}

/* From an idle, so that the work which just ended can first store its result or start its next step. */
static void
resume_closing (CptDesk *self)
{
  if (self->closing_id == 0 && !g_queue_is_empty (&self->closings))
    self->closing_id = g_idle_add (resume_closing_cb, self);
}

void
cpt_desk_close_async (CptDesk *self, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_close_async);
  g_cancellable_cancel (self->cancellable);
  g_signal_emit (self, closing_signal, 0);
  cpt_secrets_stop_asking (self->secrets);
  g_queue_push_tail (&self->closings, task);
  close_unless_busy (self);
}

void
cpt_desk_close_finish (GAsyncResult *result)
{
  g_return_if_fail (g_async_result_is_tagged (result, cpt_desk_close_async));
  g_task_propagate_boolean (G_TASK (result), NULL);
}

static void
cpt_desk_finalize (GObject *object)
{
  CptDesk *self = CPT_DESK (object);

  g_hash_table_unref (self->parts);
  g_clear_object (&self->library);
  for (guint i = 0; i < CPT_N_SERVICES; i++)
    g_clear_object (&self->clients[i]);
  g_clear_object (&self->listener);
  g_clear_object (&self->sandbox);
  /* A call that is still ending may keep the team, which must not listen for a desk that is gone. */
  if (self->team != NULL)
    g_object_run_dispose (G_OBJECT (self->team));
  g_clear_object (&self->team);
  g_object_unref (self->addresses);
  g_object_unref (self->journal);
  g_object_unref (self->store);
  g_object_unref (self->secrets);
  g_object_unref (self->profile);
  g_object_unref (self->cancellable);
  g_free (self->folder);
  G_OBJECT_CLASS (cpt_desk_parent_class)->finalize (object);
}

static void
cpt_desk_class_init (CptDeskClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_desk_finalize;
  closing_signal =
      g_signal_new ("closing", CPT_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("news", CPT_TYPE_DESK, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
cpt_desk_init (CptDesk *self)
{
  self->parts = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  self->cancellable = g_cancellable_new ();
}
