#include "net/cpt-keyring.h"

#include <glib/gi18n.h>
#include <libsecret/secret.h>

#include "config.h"
#include "core/cpt-error.h"

#define ATTRIBUTES(key) "profile", (key)->profile, "name", (key)->name, "origin", (key)->origin, NULL

static const SecretSchema schema = {
  .name = CPT_APP_ID,
  .attributes = { { "profile", SECRET_SCHEMA_ATTRIBUTE_STRING },
                  { "name", SECRET_SCHEMA_ATTRIBUTE_STRING },
                  { "origin", SECRET_SCHEMA_ATTRIBUTE_STRING } },
};

static void
fail_task (GTask *task, const char *cause)
{
  GError *error = g_error_new_literal (
      CPT_ERROR, CPT_ERROR_STORAGE,
      _ ("The keyring is locked or missing, so secrets last only until Comptoir closes."));

  cpt_error_set_detail (error, CPT_DETAIL_SERVICE_TEXT, cause);
  g_task_return_error (task, error);
}

static gboolean
uses_portal (void)
{
  return g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS);
}

static gboolean
give_up_cb (gpointer user_data)
{
  GTask *task = user_data;

  g_task_set_task_data (task, NULL, NULL);
  /* libsecret 0.20 deadlocks when its wait for the portal is cancelled. */
  if (!uses_portal ())
    g_cancellable_cancel (g_task_get_cancellable (task));
  fail_task (task, NULL);
  return G_SOURCE_REMOVE;
}

/* Without a bus, GDBus would start one of its own. */
static gboolean
has_session_bus (void)
{
  g_autofree char *socket = g_build_filename (g_get_user_runtime_dir (), "bus", NULL);

  return g_getenv ("DBUS_SESSION_BUS_ADDRESS") != NULL || g_file_test (socket, G_FILE_TEST_EXISTS);
}

/* The task's data is the timer, for as long as the task is unanswered.
 * Returns: (transfer full) (nullable): NULL once it has failed. */
static GTask *
start_task (gpointer tag, guint seconds, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);

  g_task_set_source_tag (task, tag);
  g_task_set_check_cancellable (task, FALSE);
  if (!has_session_bus ())
    {
      fail_task (task, NULL);
      return NULL;
    }
  g_task_set_task_data (task, GUINT_TO_POINTER (g_timeout_add (seconds * 1000, give_up_cb, task)), NULL);
  return g_steal_pointer (&task);
}

/* @task and @secret: (transfer full) */
static void
end_task (GTask *task, char *secret, const GError *error)
{
  guint timer = GPOINTER_TO_UINT (g_task_get_task_data (task));

  if (timer != 0)
    g_source_remove (timer);
  if (timer != 0 && error != NULL)
    fail_task (task, error->message);
  else if (timer != 0)
    g_task_return_pointer (task, g_strdup (secret), g_free);
  secret_password_free (secret);
  g_object_unref (task);
}

static void
lookup_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  char *secret = secret_password_lookup_finish (result, &error);

  end_task (task, secret, error);
}

static void
store_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;

  if (!secret_password_store_finish (result, &error) && error == NULL)
    g_set_error_literal (&error, G_IO_ERROR, G_IO_ERROR_FAILED, "");
  end_task (task, NULL, error);
}

static void
clear_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;

  secret_password_clear_finish (result, &error);
  end_task (task, NULL, error);
}

static void
lookup_thread (GTask *job, gpointer source, gpointer attributes, GCancellable *cancellable)
{
  GError *error = NULL;
  char *secret = secret_password_lookupv_sync (&schema, attributes, NULL, &error);

  if (error != NULL)
    g_task_return_error (job, error);
  else
    g_task_return_pointer (job, secret, (GDestroyNotify) secret_password_free);
}

static void
lookup_thread_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  char *secret = g_task_propagate_pointer (G_TASK (result), &error);

  end_task (task, secret, error);
}

/* libsecret 0.20 listens for the portal's answer only after asking, and misses it while the window draws. */
static void
lookup_in_thread (const CptKeyringKey *key, GTask *task)
{
  g_autoptr (GTask) job = g_task_new (NULL, NULL, lookup_thread_cb, task);

  g_task_set_task_data (job, secret_attributes_build (&schema, ATTRIBUTES (key)),
                        (GDestroyNotify) g_hash_table_unref);
  g_task_run_in_thread (job, lookup_thread);
}

void
cpt_keyring_lookup_async (const CptKeyringKey *key, guint seconds, GAsyncReadyCallback callback,
                          gpointer user_data)
{
  GTask *task = start_task (cpt_keyring_lookup_async, seconds, callback, user_data);

  if (task != NULL && uses_portal ())
    lookup_in_thread (key, task);
  else if (task != NULL)
    secret_password_lookup (&schema, g_task_get_cancellable (task), lookup_cb, task, ATTRIBUTES (key));
}

char *
cpt_keyring_lookup_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_keyring_lookup_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
cpt_keyring_store_async (const CptKeyringKey *key, const char *label, const char *secret, guint seconds,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = start_task (cpt_keyring_store_async, seconds, callback, user_data);

  if (task != NULL && secret != NULL)
    secret_password_store (&schema, SECRET_COLLECTION_DEFAULT, label, secret, g_task_get_cancellable (task),
                           store_cb, task, ATTRIBUTES (key));
  else if (task != NULL)
    secret_password_clear (&schema, g_task_get_cancellable (task), clear_cb, task, ATTRIBUTES (key));
}

gboolean
cpt_keyring_store_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_keyring_store_async), FALSE);

  gboolean stored = !g_task_had_error (G_TASK (result));

  g_task_propagate_pointer (G_TASK (result), error);
  return stored;
}
