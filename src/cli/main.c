/* Runs one verb on its desk. Its error becomes the exit status. */

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

#include "cli/cpt-cli-usage.h"
#include "config.h"
#include "net/cpt-profile-file.h"

typedef enum
{
  EXIT_DONE,
  EXIT_REFUSED,
  EXIT_USAGE,
  EXIT_UNKNOWN,
  EXIT_UNREACHABLE
} ExitStatus;

/* There is no default profile: a script must never reach the live services by accident. */
static CptDesk *
open_desk (CptCli *cli, GError **error)
{
  const char *name = cpt_cli_get_option (cli, "profile"), *path = cpt_cli_get_option (cli, "profile-file");
  gboolean is_sandbox = cpt_cli_get_option (cli, "sandbox") != NULL;

  if ((name != NULL) + (path != NULL) + is_sandbox != 1)
    {
      cpt_fail (error, CPT_ERROR_USAGE, _ ("Give one of --profile NAME, --profile-file FILE and --sandbox."));
      return NULL;
    }
  if (is_sandbox)
    {
      cpt_sandbox_process_start_async (NULL, cpt_wait_cb, &cli->wait);

      g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (cpt_wait (&cli->wait), error);
      return sandbox != NULL ? cpt_desk_new_for_sandbox (sandbox) : NULL;
    }

  g_autoptr (CptProfile) profile =
      name != NULL ? cpt_profiles_find (name, error) : cpt_profile_load (path, error);
  return profile != NULL ? cpt_desk_new (profile) : NULL;
}

static gboolean
run (CptCli *cli, const char *const *words, GError **error)
{
  const CptVerb *verb = cpt_cli_find_verb (words);

  if (cpt_cli_get_option (cli, "version") != NULL)
    return puts ("comptoir-cli " CPT_VERSION) >= 0;
  if (cpt_cli_get_option (cli, "help") != NULL || g_strcmp0 (words[0], "-h") == 0)
    {
      cpt_cli_print_help (g_strcmp0 (words[0], "-h") != 0 ? words[0] : NULL);
      return TRUE;
    }
  if (verb == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("Give an area and one of its verbs. “comptoir-cli --help” lists them."));

  cli->arguments = words + 2;
  cli->json = cpt_cli_get_option (cli, "json") != NULL;
  if (!cpt_cli_check_usage (cli, verb, error))
    return FALSE;
  if (verb->offline || cpt_cli_get_option (cli, "dry-run") != NULL)
    return verb->run (cli, error);

  g_autoptr (CptDesk) desk = cli->desk = open_desk (cli, error);
  if (desk == NULL)
    return FALSE;

  gboolean succeeded = verb->run (cli, error);
  cpt_desk_close_async (desk, cpt_wait_cb, &cli->wait);
  cpt_wait (&cli->wait);
  return succeeded;
}

/* A reader that left early, as head does, is no failure. */
static gboolean
flush_output (GError **error)
{
  if ((fflush (stdout) == 0 && !ferror (stdout)) || errno == EPIPE)
    return TRUE;
  return cpt_fail (error, CPT_ERROR_STORAGE,
                   _ ("The command was carried out, but its output could not be written: %s"),
                   g_strerror (errno));
}

static ExitStatus
report (const GError *error)
{
  const char *field = cpt_error_get_detail (error, CPT_DETAIL_FIELD);
  g_autofree char *details = cpt_error_describe_details (error);

  cpt_cli_say ("%s%s%s", field != NULL ? field : "", field != NULL ? ": " : "", error->message);
  if (details != NULL)
    cpt_cli_say ("%s", details);

  switch (error->domain == CPT_ERROR ? error->code : CPT_ERROR_REFUSED)
    {
    case CPT_ERROR_USAGE:
    case CPT_ERROR_UNCONFIRMED:
      return EXIT_USAGE;
    case CPT_ERROR_OUTCOME_UNKNOWN:
    case CPT_ERROR_RIVAL:
      return EXIT_UNKNOWN;
    case CPT_ERROR_UNREACHABLE:
    case CPT_ERROR_UNTRUSTED:
      return EXIT_UNREACHABLE;
    default:
      return EXIT_REFUSED;
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GHashTable) options =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GError) error = NULL;
  CptCli cli = { .options = options };

  cpt_locale_init (NULL);
  /* Files are local, and the virtual file systems would want a bus. */
  g_setenv ("GIO_USE_VFS", "local", FALSE);
  /* Past a file size limit, a write then fails with a message instead of ending the process. */
  signal (SIGXFSZ, SIG_IGN);

  if (cpt_cli_read_command_line (&cli, argv, words, &error) &&
      run (&cli, (const char *const *) words->pdata, &error))
    flush_output (&error);
  cpt_wait_clear (&cli.wait);
  return error != NULL ? report (error) : EXIT_DONE;
}
