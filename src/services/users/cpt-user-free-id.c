#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-free-id.h"
#include "services/users/cpt-users-service.h"

#define MAX_ID_ATTEMPTS 8

typedef struct
{
  CptUser *user;
  char *id;
  guint attempts;
} IdSearch;

static void
id_search_free (gpointer data)
{
  IdSearch *search = data;

  g_object_unref (search->user);
  g_free (search->id);
  g_free (search);
}

static void try_id (GTask *task);

static void
id_tried_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  IdSearch *search = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) holder = cpt_users_service_get_finish (result, &error);

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    g_task_return_pointer (task, g_steal_pointer (&search->id), g_free);
  else if (holder == NULL)
    g_task_return_error (task, g_steal_pointer (&error));
  else if (search->attempts < MAX_ID_ATTEMPTS)
    try_id (g_steal_pointer (&task));
  else
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_REFUSED, _ ("No free id was found. Type one."));
}

static void
try_id (GTask *task)
{
  IdSearch *search = g_task_get_task_data (task);

  g_free (search->id);
  search->id = cpt_user_invent_id (search->user);
  search->attempts++;
  cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                               search->id, g_task_get_cancellable (task), id_tried_cb, task);
}

void
cpt_user_find_free_id_async (CptDesk *desk, CptUser *user, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  IdSearch *search = g_new0 (IdSearch, 1);

  search->user = cpt_record_copy (user);
  g_task_set_source_tag (task, cpt_user_find_free_id_async);
  g_task_set_task_data (task, search, id_search_free);
  try_id (task);
}

char *
cpt_user_find_free_id_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_find_free_id_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
