#include "desk/cpt-desk-backup.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "desk/cpt-erasure.h"

typedef struct _Work Work;

/* Returns: (transfer full) (nullable): an object; NULL with @error, which is never NULL itself. */
typedef gpointer (*Step) (const Work *work, GError **error);

struct _Work
{
  CptBackupContext context;
  CptProfile *profile; /* the desk's */
  Step step;
  gpointer argument; /* (nullable): an object */
  gpointer result;
};

static void
work_free (gpointer data)
{
  Work *work = data;

  g_object_unref (work->context.owner);
  g_clear_object (&work->argument);
  g_clear_object (&work->result);
  g_free (work);
}

static CptBackup *
describe_owner (CptDesk *desk)
{
  CptProfile *profile = cpt_desk_get_profile (desk);
  g_autofree char *key = cpt_profile_dup_key (profile);

  return g_object_new (CPT_TYPE_BACKUP, "profile", cpt_record_get_text (profile, "name"), "profile-key", key,
                       "environment", cpt_record_get_text (profile, "badge"), NULL);
}

static void
work_in_thread (GTask *thread, gpointer source, gpointer data, GCancellable *cancellable)
{
  Work *work = data;
  GError *error = NULL;

  if (!g_cancellable_set_error_if_cancelled (work->context.cancellable, &error))
    work->result = work->step (work, &error);
  if (error != NULL)
    g_task_return_error (thread, error);
  else
    g_task_return_boolean (thread, TRUE);
}

/* The thread's task owns nothing, so working copies are deleted as soon as the caller drops them. */
static void
worked_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Work *work = g_task_get_task_data (task);
  GError *error = NULL;

  g_clear_object (&work->argument);
  if (g_task_propagate_boolean (G_TASK (result), &error))
    g_task_return_pointer (task, g_steal_pointer (&work->result), g_object_unref);
  else
    g_task_return_error (task, error);
  cpt_desk_release (g_task_get_source_object (task));
}

static void
drained_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  g_autoptr (GTask) thread = g_task_new (NULL, NULL, worked_cb, task);

  cpt_db_drain_finish (result);
  g_task_set_task_data (thread, g_task_get_task_data (task), NULL);
  g_task_run_in_thread (thread, work_in_thread);
}

/* After the writes that the desk has already asked for. What was done is reported, even if cancelled. */
static void
start (GTask *task, Step step, gpointer argument, int *permille)
{
  CptDesk *desk = g_task_get_source_object (task);
  Work *work = g_new0 (Work, 1);

  work->context = (CptBackupContext){ cpt_desk_get_folder (desk), describe_owner (desk), permille,
                                      g_task_get_cancellable (task),
                                      cpt_db_is_on_server (cpt_desk_get_shared_db (desk)) };
  work->profile = cpt_desk_get_profile (desk);
  work->step = step;
  g_set_object (&work->argument, argument);
  g_task_set_task_data (task, work, work_free);
  g_task_set_check_cancellable (task, FALSE);
  cpt_desk_hold (desk);
  cpt_db_drain_async (cpt_desk_get_db (desk), drained_cb, task);
}

static gpointer
save (const Work *work, GError **error)
{
  return cpt_backup_save (&work->context, work->argument, error);
}

void
cpt_desk_save_backup_async (CptDesk *desk, GFile *file, int *permille, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_save_backup_async);
  start (task, save, file, permille);
}

CptBackup *
cpt_desk_save_backup_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_save_backup_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gpointer
prepare (const Work *work, GError **error)
{
  return cpt_restore_prepare (&work->context, work->argument, error);
}

void
cpt_desk_prepare_restore_async (CptDesk *desk, GFile *file, int *permille, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_prepare_restore_async);
  start (task, prepare, file, permille);
}

CptRestore *
cpt_desk_prepare_restore_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_prepare_restore_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

/* Customers who were erased since the backup must not come back with it. */
static gboolean
carry_erasures_over (CptTxn *present, CptTxn *saved, gpointer profile, GError **error)
{
  return cpt_erasure_carry_over (present, saved, profile, error);
}

static gpointer
apply (const Work *work, GError **error)
{
  return cpt_restore_apply (work->argument, &work->context, carry_erasures_over, work->profile, error)
             ? g_object_ref (work->argument)
             : NULL;
}

void
cpt_desk_restore_async (CptDesk *desk, CptRestore *restore, int *permille, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_restore_async);
  start (task, apply, restore, permille);
}

gboolean
cpt_desk_restore_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_restore_async), FALSE);

  g_autoptr (CptRestore) restore = g_task_propagate_pointer (G_TASK (result), error);
  return restore != NULL;
}

static gpointer
erase_in_backups (const Work *work, GError **error)
{
  return cpt_kept_backups_erase (&work->context, carry_erasures_over, work->profile, error)
             ? g_object_ref (work->profile)
             : NULL;
}

void
cpt_desk_erase_in_backups_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_erase_in_backups_async);
  start (task, erase_in_backups, NULL, NULL);
}

gboolean
cpt_desk_erase_in_backups_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_erase_in_backups_async), FALSE);

  g_autoptr (CptProfile) profile = g_task_propagate_pointer (G_TASK (result), error);
  return profile != NULL;
}

gboolean
cpt_desk_needs_backup_to_erase (CptDesk *desk)
{
  return cpt_record_is (cpt_desk_get_profile (desk), "badge", "live");
}

static gpointer
check_saved (const Work *work, GError **error)
{
  CptBackup *saved = work->argument;

  if (saved != NULL && cpt_record_field_equal (saved, work->context.owner, "profile-key") &&
      cpt_backup_is_current (saved, work->context.folder))
    return g_object_ref (saved);
  cpt_fail (
      error, CPT_ERROR_UNCONFIRMED,
      _ ("A live profile’s data is erased only once a backup holds all of its journal. Save a new one first."));
  return NULL;
}

static void
erased_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (cpt_erasure_erase_all_finish (result, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (CptBackup) saved = g_task_propagate_pointer (G_TASK (result), &error);

  if (saved != NULL)
    cpt_erasure_erase_all_async (CPT_DESK (desk), erased_cb, g_steal_pointer (&task));
  else
    g_task_return_error (task, error);
}

void
cpt_desk_erase_async (CptDesk *desk, CptBackup *saved, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_desk_erase_async);
  if (cpt_desk_needs_backup_to_erase (desk))
    start (g_task_new (desk, NULL, checked_cb, task), check_saved, saved, NULL);
  else
    cpt_erasure_erase_all_async (desk, erased_cb, task);
}

gboolean
cpt_desk_erase_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_desk_erase_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
