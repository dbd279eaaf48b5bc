#include "net/cpt-sandbox-process.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "net/cpt-profile-file.h"

#define PROGRAM "comptoir-sandbox"

struct _CptSandboxProcess
{
  GObject parent_instance;
  GType profile_type;
  GSubprocess *process;
  JsonNode *greeting;
  CptProfile *profile;
};

G_DEFINE_FINAL_TYPE (CptSandboxProcess, cpt_sandbox_process, G_TYPE_OBJECT)

/* Beside this program once installed, in the next folder in a build tree, or else on the path. */
static char *
find_program (void)
{
  static const char *const places[] = { PROGRAM, "../sandbox/" PROGRAM };
  g_autofree char *own = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = own != NULL ? g_path_get_dirname (own) : NULL;

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *path = g_build_filename (folder, places[i], NULL);

      if (g_file_test (path, G_FILE_TEST_IS_EXECUTABLE))
        return g_steal_pointer (&path);
    }
  return g_strdup (PROGRAM);
}

static GSubprocess *
spawn (GType profile_type, GError **error)
{
  g_autoptr (CptProfile) profile = g_object_new (profile_type, "is-sandbox", TRUE, NULL);
  g_autofree char *folder = cpt_profile_dup_data_folder (profile);
  g_autofree char *state = g_build_filename (folder, "sandbox.db", NULL);
  g_autofree char *program = find_program ();
  const char *options = g_getenv ("COMPTOIR_SANDBOX_OPTIONS");
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) extra = NULL;

  if (!cpt_text_is_empty (options) && !g_shell_parse_argv (options, NULL, &extra, error))
    return NULL;
  g_mkdir_with_parents (folder, 0700);
  g_strv_builder_add_many (builder, program, "--exit-with-stdin", "--state", state, NULL);
  if (extra != NULL)
    g_strv_builder_addv (builder, (const char **) extra);

  g_auto (GStrv) argv = g_strv_builder_end (builder);
  return g_subprocess_newv ((const char *const *) argv,
                            G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, error);
}

static void
turn_callbacks_on (CptProfile *profile)
{
  cpt_record_set_boolean (profile, "listener-enabled", TRUE);
  for (CptServiceId id = 0; id < CPT_N_SERVICES; id++)
    {
      const CptServiceInfo *service = cpt_profile_get_service (profile, id);

      if (service->callback_key == NULL)
        continue;

      g_autofree char *field = g_strconcat (service->name, "-", service->callback_key, NULL);
      cpt_record_set_boolean (profile, field, TRUE);
    }
}

static void
greeting_cb (GObject *stream, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptSandboxProcess *self = g_task_get_task_data (task);
  g_autofree char *line =
      g_data_input_stream_read_line_finish (G_DATA_INPUT_STREAM (stream), result, NULL, NULL);

  self->greeting = line != NULL ? cpt_json_parse (line, -1, NULL) : NULL;

  const char *text = cpt_json_get_string (self->greeting, "profile");
  self->profile =
      text != NULL ? cpt_profile_parse (self->profile_type, text, strlen (text), NULL, NULL) : NULL;
  if (self->profile == NULL)
    {
      g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_UNREACHABLE, _ ("The sandbox did not start."));
      return;
    }
  g_object_set (self->profile, "is-sandbox", TRUE, "name", _ ("Sample data"), NULL);
  turn_callbacks_on (self->profile);
  g_task_return_pointer (task, g_object_ref (self), g_object_unref);
}

void
cpt_sandbox_process_start_async (GType profile_type, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  CptSandboxProcess *self = g_object_new (CPT_TYPE_SANDBOX_PROCESS, NULL);
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_sandbox_process_start_async);
  g_task_set_task_data (task, self, g_object_unref);
  self->profile_type = profile_type;
  self->process = spawn (profile_type, &error);
  if (self->process == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  g_autoptr (GDataInputStream) lines = g_data_input_stream_new (g_subprocess_get_stdout_pipe (self->process));
  g_filter_input_stream_set_close_base_stream (G_FILTER_INPUT_STREAM (lines), FALSE);
  g_data_input_stream_read_line_async (lines, G_PRIORITY_DEFAULT, cancellable, greeting_cb,
                                       g_steal_pointer (&task));
}

CptSandboxProcess *
cpt_sandbox_process_start_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_sandbox_process_start_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptProfile *
cpt_sandbox_process_get_profile (CptSandboxProcess *self)
{
  return self->profile;
}

JsonNode *
cpt_sandbox_process_get_greeting (CptSandboxProcess *self)
{
  return self->greeting;
}

void
cpt_sandbox_process_provide_secrets (CptSandboxProcess *self, CptSecrets *secrets)
{
  g_autoptr (GPtrArray) all = cpt_profile_list_secrets (self->profile);

  for (guint i = 0; i < all->len; i++)
    {
      const CptSecretInfo *secret = all->pdata[i];

      cpt_secrets_provide (secrets, secret,
                           cpt_json_get_string (cpt_json_get (self->greeting, "secrets"), secret->name));
    }
}

static void
cpt_sandbox_process_finalize (GObject *object)
{
  CptSandboxProcess *self = CPT_SANDBOX_PROCESS (object);

  if (self->process != NULL)
    g_output_stream_close (g_subprocess_get_stdin_pipe (self->process), NULL, NULL);
  g_clear_object (&self->process);
  g_clear_object (&self->profile);
  g_clear_pointer (&self->greeting, json_node_unref);
  G_OBJECT_CLASS (cpt_sandbox_process_parent_class)->finalize (object);
}

static void
cpt_sandbox_process_class_init (CptSandboxProcessClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_sandbox_process_finalize;
}

static void
cpt_sandbox_process_init (CptSandboxProcess *self)
{
}
