#include <glib-unix.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "sandbox/sbx-faults.h"
#include "sandbox/sbx-server.h"

#define EXIT_USAGE 2
#define MAX_STATEMENTS 5000

typedef struct
{
  int port, users, statements, latency, pace;
  char *state, *profile_output, *callback_url;
  gboolean exit_with_stdin, agent_partner;
  JsonNode *faults;
} Options;

static void
options_clear (Options *self)
{
  g_free (self->state);
  g_free (self->profile_output);
  g_free (self->callback_url);
  json_node_unref (self->faults);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
add_fault (const char *flag, const char *spec, gpointer options, GError **error)
{
  g_autoptr (JsonNode) rule = sbx_fault_parse (spec);

  return sbx_faults_add (((Options *) options)->faults, rule, error);
}

static gboolean
check_options (const Options *self, GError **error)
{
  if (self->port < 0 || self->port > G_MAXUINT16)
    return cpt_fail (error, CPT_ERROR_USAGE, "--port goes from 0 to %d", G_MAXUINT16);
  if (self->users < 0 || self->users > SBX_MAX_PEOPLE)
    return cpt_fail (error, CPT_ERROR_USAGE, "--users goes from 0 to %d", SBX_MAX_PEOPLE);
  if (self->statements < 0 || self->statements > MAX_STATEMENTS)
    return cpt_fail (error, CPT_ERROR_USAGE, "--statements goes from 0 to %d", MAX_STATEMENTS);
  if (self->callback_url != NULL && !sbx_is_loopback_url (self->callback_url))
    return cpt_fail (error, CPT_ERROR_USAGE, "--callback-url must be an http address on this machine");
  return TRUE;
}

static gboolean
parse_options (Options *self, int argc, char **argv, GError **error)
{
  const GOptionEntry entries[] = {
    { "port", 0, 0, G_OPTION_ARG_INT, &self->port, "Listen on this port rather than any free one", "PORT" },
    { "state", 0, 0, G_OPTION_ARG_FILENAME, &self->state, "Keep the state in this file", "FILE" },
    { "users", 0, 0, G_OPTION_ARG_INT, &self->users, "Number of invented users (5000)", "N" },
    { "statements", 0, 0, G_OPTION_ARG_INT, &self->statements, "Number of statements in a new state (60)",
      "N" },
    { "latency", 0, 0, G_OPTION_ARG_INT, &self->latency, "Delay each reply", "MS" },
    { "pace", 0, 0, G_OPTION_ARG_INT, &self->pace, "Time a bank takes for a step (2000); -1 for never",
      "MS" },
    { "fault", 0, 0, G_OPTION_ARG_CALLBACK, add_fault, "Inject a fault: KIND[,NAME=VALUE]...", "SPEC" },
    { "agent-partner", 0, 0, G_OPTION_ARG_NONE, &self->agent_partner,
      "Require strong authentication to edit users" },
    { "callback-url", 0, 0, G_OPTION_ARG_STRING, &self->callback_url, "Push the users' callbacks there",
      "URL" },
    { "profile-output", 0, 0, G_OPTION_ARG_FILENAME, &self->profile_output, "Write the profile there",
      "FILE" },
    { "exit-with-stdin", 0, 0, G_OPTION_ARG_NONE, &self->exit_with_stdin, "End when standard input closes" },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("- Comptoir's services, with invented data");
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, self, NULL);

  g_option_group_add_entries (group, entries);
  g_option_context_set_main_group (context, group);
  if (!g_option_context_parse (context, &argc, &argv, error))
    return FALSE;
  if (argc > 1)
    return cpt_fail (error, CPT_ERROR_USAGE, "Unexpected argument: %s", argv[1]);
  return check_options (self, error);
}

static char *
make_secret (void)
{
  guint8 bytes[32];

  if (getentropy (bytes, sizeof bytes) != 0)
    g_error ("No source of randomness");
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, bytes, sizeof bytes);
}

/* Credentials belong to the process. The proxy key, the first day and the number of statements
 * belong to the state. */
static void
sandbox_init (SbxSandbox *self, const Options *options)
{
  g_autofree char *today = sbx_format_time (sbx_now (), "%F");
  g_autofree char *new_key = make_secret ();
  g_autofree char *asked = g_strdup_printf ("%d", options->statements);
  g_autofree char *first_day = NULL;
  g_autofree char *statements = NULL;

  self->secret = make_secret ();
  self->store = sbx_store_open (options->state);
  sbx_store_begin (self->store);
  self->secrets = sbx_json ("{'payments-proxy-key':%S}", sbx_store_keep (self->store, "proxy-key", new_key));
  first_day = sbx_store_keep (self->store, "first-day", today);
  statements = sbx_store_keep (self->store, "statements", asked);
  sbx_store_commit (self->store);
  self->settings = sbx_json ("{'latency':%d,'pace':%d,'statements':%l,'agent-partner':%b,'callback-url':%s,"
                             "'token-lifetime':3600,'mtom':true,'keep-alive':false}",
                             options->latency, options->pace, g_ascii_strtoll (statements, NULL, 10),
                             options->agent_partner, options->callback_url);
  self->world = sbx_world_new (options->users, cpt_date_from_iso (first_day));
  for (const SbxService *const *service = sbx_services; *service != NULL; service++)
    for (const char *const *name = (*service)->secrets; *name != NULL; name++)
      {
        g_autofree char *secret = make_secret ();

        cpt_json_set_string (self->secrets, *name, secret);
      }
}

static void
sandbox_clear (SbxSandbox *self)
{
  g_clear_object (&self->pusher);
  sbx_world_free (self->world);
  sbx_store_close (self->store);
  json_node_unref (self->secrets);
  json_node_unref (self->settings);
  g_free (self->secret);
  g_free (self->url);
}

static char *
write_profile (SbxSandbox *sandbox)
{
  GString *out = g_string_new ("[profile]\nname=Sandbox\nid=sandbox\nenvironment=test\n");

  for (const SbxService *const *service = sbx_services; *service != NULL; service++)
    {
      g_string_append_printf (out, "\n[%s]\nurl={url}%s\n", (*service)->name, (*service)->base);
      if ((*service)->profile != NULL)
        g_string_append (out, (*service)->profile);
    }
  g_string_append (out, "\n[institution]\nname=Exemple Paiements\naddress=12 rue de l’Exemple\\n75002 Paris\n"
                        "contact=reclamations@exemple-paiements.example\n"
                        "mediator=Le médiateur d’Exemple Paiements\\nCS 00000, 75002 Paris\n");
  g_string_replace (out, "{url}", sandbox->url, 0);
  g_string_replace (out, "{agent-partner}",
                    cpt_json_get_boolean (sandbox->settings, "agent-partner", FALSE) ? "true" : "false", 0);
  return g_string_free (out, FALSE);
}

static gboolean
announce (SbxSandbox *sandbox, const char *profile_output, GError **error)
{
  g_autofree char *profile = write_profile (sandbox);
  g_autoptr (JsonNode) json = sbx_json ("{'url':%s,'secret':%s,'profile':%s,'secrets':%j}", sandbox->url,
                                        sandbox->secret, profile, sandbox->secrets);
  g_autofree char *line = cpt_json_print (json);

  if (profile_output != NULL && !g_file_set_contents (profile_output, profile, -1, error))
    return FALSE;
  puts (line);
  fflush (stdout);
  return TRUE;
}

static gboolean
on_signal (gpointer loop)
{
  g_main_loop_quit (loop);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_input (int fd, GIOCondition condition, gpointer loop)
{
  char ignored[256];

  if (read (fd, ignored, sizeof ignored) <= 0)
    g_main_loop_quit (loop);
  return G_SOURCE_CONTINUE;
}

static gboolean
serve (SbxSandbox *sandbox, const Options *options, GError **error)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (SbxServer) server = sbx_server_new (sandbox, options->port, options->faults, error);

  g_unix_signal_add (SIGINT, on_signal, loop);
  g_unix_signal_add (SIGTERM, on_signal, loop);
  if (server == NULL || !announce (sandbox, options->profile_output, error))
    return FALSE;
  if (options->exit_with_stdin)
    g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP | G_IO_ERR, on_input, loop);
  g_main_loop_run (loop);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_auto (Options) options = {
    .users = 5000, .statements = 60, .pace = 2000, .faults = cpt_json_new_array ()
  };
  g_autoptr (GError) error = NULL;
  SbxSandbox sandbox = { NULL };
  int status = EXIT_USAGE;

  umask (S_IRWXG | S_IRWXO);
  if (parse_options (&options, argc, argv, &error))
    {
      sandbox_init (&sandbox, &options);
      status = serve (&sandbox, &options, &error) ? EXIT_SUCCESS : EXIT_FAILURE;
      sandbox_clear (&sandbox);
    }
  if (error != NULL)
    g_printerr ("comptoir-sandbox: %s\n", error->message);
  return status;
}
