#include "desk/cpt-addresses.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "desk/cpt-service-data.h"
#include "desk/cpt-set-aside.h"

struct _CptAddresses
{
  GObject parent_instance;
  CptProfile *profile;
  CptDb *store;
  CptDb *team;   /* (nullable) */
  guint in_team; /* the services that it has data of: all, until it says otherwise */
  gboolean was_team_asked;
  GPtrArray *changes;
  gboolean was_checked;
  GError *refusal;
};

/* What a job is given, and what it finds beside its result. */
typedef struct
{
  CptProfile *profile;
  guint services; /* to answer for, or to remember unasked */
  CptAddressAnswer answer;
  guint in_team;
} Check;

typedef struct
{
  CptServiceId service;
  gboolean needs_check; /* or else goes on when the check fails */
} Guarded;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptAddresses, cpt_addresses, G_TYPE_OBJECT)

static guint
get_services (GPtrArray *changes)
{
  guint services = 0;

  for (guint i = 0; i < changes->len; i++)
    services |= 1u << cpt_address_change_get_service (changes->pdata[i]);
  return services;
}

static GTask *
new_check (CptAddresses *self, guint services, CptAddressAnswer answer, GCancellable *cancellable,
           GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_task_data (
      task, g_memdup2 (&(Check){ self->profile, services, answer, self->in_team }, sizeof (Check)), g_free);
  return task;
}

static gpointer
compare_job (CptTxn *txn, gpointer data, GError **error)
{
  Check *check = data;

  return cpt_address_changes_find (txn, check->profile, check->in_team, &check->services, error);
}

/* It compares again, since another process may have stored something meanwhile. */
static gpointer
remember_job (CptTxn *txn, gpointer data, GError **error)
{
  Check *check = data;
  GPtrArray *changes = compare_job (txn, check, error);

  for (CptServiceId service = 0; service < CPT_N_SERVICES && *error == NULL; service++)
    if (check->services & (1u << service))
      cpt_address_remember (txn, check->profile, service, NULL, error);
  check->services = 0;
  return changes;
}

static const CptDbJob comparing = { CPT_DB_READ, compare_job, NULL, (GDestroyNotify) g_ptr_array_unref };
static const CptDbJob remembering = { CPT_DB_WRITE, remember_job, NULL, (GDestroyNotify) g_ptr_array_unref };

/* It looks only at the services that have changed. */
static gpointer
ask_team_job (CptTxn *txn, gpointer data, GError **error)
{
  Check *check = data;

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if ((check->services & (1u << service)) && !cpt_service_data_exists (txn, check->profile, service))
      check->in_team &= ~(1u << service);
  return NULL;
}

static const CptDbJob asking_team = { CPT_DB_READ, ask_team_job };

static void compared_cb (GObject *store, GAsyncResult *result, gpointer user_data);
static void remembered_cb (GObject *store, GAsyncResult *result, gpointer user_data);

/* A server that is away is not asked again, which would hold up each read. */
static void
team_asked_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptAddresses *self = g_task_get_source_object (task);
  Check *check = g_task_get_task_data (task);

  if (cpt_db_finish_empty_job (&asking_team, result, NULL))
    self->in_team &= check->in_team;
  self->was_team_asked = TRUE;
  check->in_team = self->in_team;
  cpt_db_run_async (self->store, &comparing, check, g_task_get_cancellable (task), compared_cb, task);
}

static void
take_changes (GTask *task, const CptDbJob *job, GAsyncResult *result)
{
  CptAddresses *self = g_task_get_source_object (task);
  Check *check = g_task_get_task_data (task);
  GError *error = NULL;
  GPtrArray *changes = cpt_db_finish_job (job, result, &error);

  if (changes == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  if (changes->len > 0 && self->team != NULL && !self->was_team_asked)
    {
      check->services = get_services (changes);
      g_ptr_array_unref (changes);
      cpt_db_run_async (self->team, &asking_team, check, g_task_get_cancellable (task), team_asked_cb,
                        g_object_ref (task));
      return;
    }

  g_autoptr (GPtrArray) before = self->changes;
  self->changes = changes;
  if (get_services (before) != get_services (changes))
    g_signal_emit (self, changed_signal, 0);
  if (check->services != 0)
    {
      cpt_db_run_async (self->store, &remembering, check, g_task_get_cancellable (task), remembered_cb,
                        g_object_ref (task));
      return;
    }
  self->was_checked = TRUE;
  g_task_return_boolean (task, TRUE);
}

static void
compared_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;

  take_changes (task, &comparing, result);
}

static void
remembered_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;

  take_changes (task, &remembering, result);
}

/* It reads first, so that a change of address is also seen on a disk that cannot be written. */
void
cpt_addresses_check_async (CptAddresses *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data)
{
  g_autoptr (GTask) task = new_check (self, 0, CPT_SERVICE_MOVED, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_addresses_check_async);
  if (cpt_profile_is_sandbox (self->profile))
    g_task_return_boolean (task, TRUE);
  else
    cpt_db_run_async (self->store, &comparing, g_task_get_task_data (task), cancellable, compared_cb,
                      g_object_ref (task));
}

gboolean
cpt_addresses_check_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_addresses_check_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

/* Returns: (transfer none) (nullable) */
static CptAddressChange *
find_change (CptAddresses *self, CptServiceId service)
{
  for (guint i = 0; i < self->changes->len; i++)
    if (cpt_address_change_get_service (self->changes->pdata[i]) == service)
      return self->changes->pdata[i];
  return NULL;
}

static void
checked_for_call_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptAddresses *self = CPT_ADDRESSES (source);
  const Guarded *guarded = g_task_get_task_data (task);
  CptAddressChange *change = find_change (self, guarded->service);
  g_autoptr (GError) error = NULL;

  if (change != NULL)
    {
      g_clear_error (&self->refusal);
      self->refusal = cpt_address_change_make_error (change);
      g_task_return_error (task, g_error_copy (self->refusal));
    }
  else if (!cpt_addresses_check_finish (result, &error) && guarded->needs_check)
    g_task_return_error (task, g_steal_pointer (&error));
  else
    g_task_return_boolean (task, TRUE);
}

/* Another process may have given the data to another address since the last check. So only a read that leaves
 * nothing on the desk makes do with it. */
static void
guard_call (gpointer owner, CptClient *client, const CptRequest *request, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  CptAddresses *self = owner;
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  const Guarded guarded = { CPT_CLIENT_GET_CLASS (client)->service,
                            request->intent != NULL || (request->flags & CPT_REQUEST_EVIDENCE) };
  gboolean is_kept =
      guarded.needs_check ||
      cpt_service_get_data (CPT_PROFILE_GET_CLASS (self->profile), guarded.service)->keeps_replies;

  g_task_set_task_data (task, g_memdup2 (&guarded, sizeof guarded), g_free);
  if (self->was_checked && !is_kept && find_change (self, guarded.service) == NULL)
    g_task_return_boolean (task, TRUE);
  else
    cpt_addresses_check_async (self, cancellable, checked_for_call_cb, g_steal_pointer (&task));
}

void
cpt_addresses_guard (CptAddresses *self, CptClient *client)
{
  if (!cpt_profile_is_sandbox (self->profile))
    cpt_client_add_guard (client, guard_call, self);
}

GPtrArray *
cpt_addresses_get_changes (CptAddresses *self)
{
  return self->changes;
}

gboolean
cpt_addresses_awaits_answer (CptAddresses *self, CptServiceId service)
{
  return find_change (self, service) != NULL;
}

const GError *
cpt_addresses_get_refusal (CptAddresses *self)
{
  return self->refusal;
}

static gpointer
answer_job (CptTxn *txn, gpointer data, GError **error)
{
  const Check *check = data;
  guint unasked;
  g_autoptr (GPtrArray) changes =
      cpt_address_changes_find (txn, check->profile, check->in_team, &unasked, error);

  if (changes == NULL)
    return NULL;
  for (guint i = changes->len; i-- > 0;)
    if (!(check->services & (1u << cpt_address_change_get_service (changes->pdata[i]))))
      g_ptr_array_remove_index (changes, i);
  if (check->answer == CPT_SERVICE_REPLACED && changes->len > 0 &&
      !cpt_set_aside (txn, check->profile, changes, error))
    return NULL;

  GListStore *answered = g_list_store_new (CPT_TYPE_ADDRESS_CHANGE);
  g_list_store_splice (answered, 0, 0, changes->pdata, changes->len);
  for (guint i = 0; i < changes->len && *error == NULL; i++)
    cpt_address_remember (txn, check->profile, cpt_address_change_get_service (changes->pdata[i]),
                          cpt_record_get_text (changes->pdata[i], "set-aside-name"), error);
  return answered;
}

static const CptDbJob answering = { CPT_DB_WRITE, answer_job, NULL, g_object_unref };

static void
answered_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  GListModel *answered = cpt_db_finish_job (&answering, result, &error);

  if (answered != NULL)
    g_task_return_pointer (task, answered, g_object_unref);
  else
    g_task_return_error (task, error);
}

gboolean
cpt_addresses_can_set_aside (CptAddresses *self, GError **error)
{
  return self->team == NULL ||
         cpt_fail (
             error, CPT_ERROR_INVALID,
             _ ("A team’s data cannot be set aside. For another service, put the old address back, and make another profile with a database of its own."));
}

void
cpt_addresses_answer_async (CptAddresses *self, guint services, CptAddressAnswer answer,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = new_check (self, services, answer, NULL, callback, user_data);
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_addresses_answer_async);
  if (answer == CPT_SERVICE_REPLACED && !cpt_addresses_can_set_aside (self, &error))
    cpt_task_end (task, error);
  else
    cpt_db_run_async (self->store, &answering, g_task_get_task_data (task), NULL, answered_cb, task);
}

GListModel *
cpt_addresses_answer_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_addresses_answer_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptAddresses *
cpt_addresses_new (CptProfile *profile, CptDb *store, CptDb *shared)
{
  CptAddresses *self = g_object_new (CPT_TYPE_ADDRESSES, NULL);

  /* Its own copy, for the store's thread. */
  self->profile = cpt_record_copy (profile);
  self->store = g_object_ref (store);
  if (cpt_db_is_on_server (shared))
    {
      self->team = g_object_ref (shared);
      self->in_team = G_MAXUINT;
    }
  return self;
}

static void
cpt_addresses_finalize (GObject *object)
{
  CptAddresses *self = CPT_ADDRESSES (object);

  g_object_unref (self->profile);
  g_object_unref (self->store);
  g_clear_object (&self->team);
  g_ptr_array_unref (self->changes);
  g_clear_error (&self->refusal);
  G_OBJECT_CLASS (cpt_addresses_parent_class)->finalize (object);
}

static void
cpt_addresses_class_init (CptAddressesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_addresses_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_ADDRESSES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_addresses_init (CptAddresses *self)
{
  self->changes = g_ptr_array_new ();
}
