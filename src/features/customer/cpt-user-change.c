#include "features/customer/cpt-user-change.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-recovery.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-user-closure.h"
#include "record/cpt-record-likeness.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-permissions.h"

typedef struct
{
  CptJournalEntry *entry;
  CptUser *user;
  GError *error;
  char *id; /* of an action, with its reason */
  CptUserAction action;
  char *reason;
  CptUser *before; /* (nullable) */
} Change;

static CptUsersService *
get_service (GTask *task)
{
  return cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS);
}

static void
change_free (gpointer data)
{
  Change *change = data;

  g_clear_object (&change->entry);
  g_clear_object (&change->user);
  g_clear_error (&change->error);
  g_free (change->id);
  g_free (change->reason);
  g_clear_object (&change->before);
  g_free (change);
}

static GTask *
begin_change (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_user_change_finish);
  g_task_set_task_data (task, g_new0 (Change, 1), change_free);
  cpt_desk_hold (desk);
  return task;
}

static void
end_change (GTask *task)
{
  Change *change = g_task_get_task_data (task);

  if (change->action == CPT_USER_CLOSE && change->error != NULL)
    cpt_user_closure_abandon (g_task_get_source_object (task), change->id);
  cpt_desk_release (g_task_get_source_object (task));
  if (change->error != NULL)
    g_task_return_error (task, g_steal_pointer (&change->error));
  else
    g_task_return_pointer (task, g_steal_pointer (&change->entry), g_object_unref);
  g_object_unref (task);
}

/* The change is done even if this read fails. */
static void
reread_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  ((Change *) g_task_get_task_data (task))->user = cpt_users_service_get_finish (result, NULL);
  end_change (task);
}

static void
read_back_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Change *change = g_task_get_task_data (task);
  g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, NULL, NULL);
  CptOutcome outcome = entry != NULL ? cpt_journal_entry_get_outcome (entry) : CPT_OUTCOME_UNKNOWN;

  if (outcome == CPT_OUTCOME_DONE)
    {
      g_clear_error (&change->error);
      g_set_object (&change->entry, entry);
      cpt_users_service_get_async (get_service (task), cpt_record_get_text (entry, "target"),
                                   cpt_desk_get_cancellable (CPT_DESK (desk)), reread_cb, task);
      return;
    }
  if (outcome == CPT_OUTCOME_REFUSED && cpt_record_is (entry, "action", "user-create"))
    {
      g_clear_error (&change->error);
      cpt_fail (&change->error, CPT_ERROR_REFUSED, _ ("This id is already taken. Choose another one."));
      cpt_error_set_detail (change->error, CPT_DETAIL_FIELD, "app-user-id");
    }
  end_change (task);
}

static void
sent_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Change *change = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);

  g_set_object (&change->entry, cpt_client_get_entry (result));
  change->user = cpt_users_service_change_finish (result, &change->error);
  if (g_error_matches (change->error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN))
    cpt_recovery_check_async (desk, change->entry, TRUE, cpt_desk_get_cancellable (desk), read_back_cb, task);
  else
    end_change (task);
}

void
cpt_user_save_async (CptDesk *desk, CptDraft *draft, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = begin_change (desk, callback, user_data);

  cpt_users_service_save_async (get_service (task), draft, cpt_desk_get_cancellable (desk), sent_cb, task);
}

void
cpt_user_create_once_async (CptDesk *desk, CptUser *user, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = begin_change (desk, callback, user_data);

  cpt_users_service_create_once_async (get_service (task), user, cpt_desk_get_cancellable (desk), sent_cb,
                                       task);
}

static void
send_action (GTask *task)
{
  const Change *change = g_task_get_task_data (task);

  cpt_users_service_act_async (get_service (task), change->id, change->before, change->action, change->reason,
                               cpt_desk_get_cancellable (g_task_get_source_object (task)), sent_cb, task);
}

static void
prepared_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Change *change = g_task_get_task_data (task);

  if (cpt_user_closure_prepare_finish (result, &change->error))
    send_action (task);
  else
    end_change (task);
}

/* The agent declined to sign in, and sending the change would ask again. */
static gboolean
lacks_sign_in (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_SIGN_IN) &&
         cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS) == NULL;
}

/* In a team, a read that failed by chance would pass for a record that has changed. @error: (nullable) */
static gboolean
lacks_basis (GTask *task, const GError *error)
{
  const Change *change = g_task_get_task_data (task);

  return change->action == CPT_USER_CLOSE && cpt_desk_get_team (g_task_get_source_object (task)) != NULL &&
         error != NULL && !cpt_user_closure_goes_by_id (error);
}

static void
status_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Change *change = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);
  g_autofree char *asked = cpt_id_fold (change->id);
  g_autofree char *given = user != NULL ? cpt_id_fold (cpt_record_get_text (user, "id")) : NULL;

  /* The journal and the desk's notes know the user by the service's spelling. */
  if (g_strcmp0 (asked, given) == 0)
    cpt_text_replace (&change->id, cpt_record_get_text (user, "id"));
  g_set_object (&change->before, user);
  if (cpt_error_is_cancelled (error) || lacks_sign_in (error) || lacks_basis (task, error))
    change->error = g_steal_pointer (&error);

  if (change->error != NULL ||
      cpt_user_permit_action (user, change->action, &change->error) == CPT_PERMISSION_REFUSED)
    end_change (task);
  else if (change->action == CPT_USER_CLOSE)
    cpt_user_closure_prepare_async (g_task_get_source_object (task), change->id, prepared_cb, task);
  else
    send_action (task);
}

void
cpt_user_act_async (CptDesk *desk, const char *id, CptUserAction action, const char *reason,
                    GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = begin_change (desk, callback, user_data);
  Change *change = g_task_get_task_data (task);

  change->id = g_strdup (id);
  change->action = action;
  change->reason = g_strdup (reason);
  cpt_client_count_change (get_service (task), task);
  cpt_users_service_get_async (get_service (task), id, cpt_desk_get_cancellable (desk), status_cb, task);
}

CptJournalEntry *
cpt_user_change_finish (GAsyncResult *result, CptUser **user, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_change_finish), NULL);

  Change *change = g_task_get_task_data (G_TASK (result));
  *user = g_steal_pointer (&change->user);
  return g_task_propagate_pointer (G_TASK (result), error);
}
