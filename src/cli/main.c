/* Runs one verb on its desk. Its error becomes the exit status. */

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/cpt-cli-addresses.h"
#include "cli/cpt-cli-approvals.h"
#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-card.h"
#include "cli/cpt-cli-samples.h"
#include "cli/cpt-cli-shortage.h"
#include "cli/cpt-cli-usage.h"
#include "config.h"
#include "desk/cpt-desk-backup.h"
#include "desk/cpt-retention.h"
#include "desk/cpt-team.h"
#include "net/cpt-profile-file.h"

typedef enum
{
  EXIT_DONE,
  EXIT_REFUSED,
  EXIT_USAGE,
  EXIT_UNKNOWN,
  EXIT_UNREACHABLE,
  EXIT_HELD,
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
      cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, NULL, cpt_wait_cb, &cli->wait);

      g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (cpt_wait (&cli->wait), error);
      return sandbox != NULL ? cpt_desk_new_for_sandbox (sandbox) : NULL;
    }

  g_autoptr (CptProfile) profile = name != NULL ? cpt_profiles_find (CPT_TYPE_SERVICES_PROFILE, name, error)
                                                : cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, path, error);
  return profile != NULL ? cpt_desk_new (profile) : NULL;
}

static ExitStatus
get_status (const GError *error)
{
  if (error == NULL)
    return EXIT_DONE;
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
    case CPT_ERROR_HELD:
      return EXIT_HELD;
    default:
      return EXIT_REFUSED;
    }
}

/* A change keeps the status of its outcome, or a script would make it again. A reader that left early, as
 * head does, is no failure. */
static void
flush_output (gboolean is_change, GError **error)
{
  if ((fflush (stdout) == 0 && !ferror (stdout)) || errno == EPIPE)
    return;

  const char *cause = g_strerror (errno);
  if (is_change || *error != NULL)
    cpt_cli_say (_ ("Warning: the output could not be written: %s"), cause);
  else
    cpt_fail (error, CPT_ERROR_STORAGE,
              _ ("The command was carried out, but its output could not be written: %s"), cause);
}

static void
journal_changed_cb (CptJournal *journal, CptJournalEntry *entry, gboolean *must_erase)
{
  if (cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_SENDING)
    cpt_cli_set_shortage_status (EXIT_UNKNOWN, TRUE);
  *must_erase |= cpt_record_is (entry, "action", "user-close") && cpt_record_is (entry, "outcome", "done");
}

static void
notice_cb (CptTeam *team, const char *text, gpointer user_data)
{
  cpt_cli_say ("%s", text);
}

/* Once is enough, also for a batch. */
static void
unwritten_cb (CptJournal *journal)
{
  cpt_cli_say (_ (
      "The team’s journal may not have this outcome yet. It is kept on this computer, and written as soon as Comptoir reaches the server again."));
  g_signal_handlers_disconnect_by_func (journal, unwritten_cb, NULL);
}

/* A verb that needs the team's server says why it cannot have it. */
static void
join_team (CptCli *cli)
{
  CptTeam *team = cpt_desk_get_team (cli->desk);

  if (team == NULL)
    return;

  gulong handler = g_signal_connect (team, "notice", G_CALLBACK (notice_cb), NULL);
  g_signal_connect (cpt_desk_get_journal (cli->desk), "unwritten", G_CALLBACK (unwritten_cb), NULL);
  cpt_team_join_async (team, cpt_wait_cb, &cli->wait);
  cpt_wait (&cli->wait);
  g_signal_handler_disconnect (team, handler);
}

/* A failure stops no verb: the next one tries again. */
static void
apply_retention (CptCli *cli)
{
  g_autoptr (GError) error = NULL;

  cpt_retention_apply_async (cli->desk, cpt_retention_read_days (), cpt_wait_cb, &cli->wait);
  if (!cpt_retention_apply_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say (_ ("%s: %s"), _ ("Old personal data was not erased"), error->message);
}

/* After the verb, which may have closed a user, or learnt of a closure. */
static void
erase_in_backups (CptCli *cli)
{
  g_autoptr (GError) error = NULL;

  cpt_desk_erase_in_backups_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);
  if (!cpt_desk_erase_in_backups_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say (_ ("%s: %s"), _ ("Old personal data was not erased"), error->message);
}

static void
run_on_desk (CptCli *cli, const CptVerb *verb, GError **error)
{
  CptDesk *desk = cli->desk = open_desk (cli, error);
  gboolean must_erase = FALSE;

  if (desk == NULL)
    return;
  g_signal_connect (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), &must_erase);
  join_team (cli);
  /* Whatever the verb, data that has no address yet takes the present one. A call reports what goes wrong. */
  cpt_addresses_check_async (cpt_desk_get_addresses (desk), NULL, cpt_wait_cb, &cli->wait);
  cpt_wait (&cli->wait);
  apply_retention (cli);
  cpt_cli_load_sample_month (cli, verb);
  verb->run (cli, error);
  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_HELD))
    cpt_cli_explain_held (cli, *error);
  flush_output (verb->makes_change, error);
  cpt_cli_set_shortage_status (get_status (*error), FALSE);
  if (must_erase)
    join_team (cli);
  erase_in_backups (cli);
  cpt_desk_close_async (desk, cpt_wait_cb, &cli->wait);
  cpt_desk_close_finish (cpt_wait (&cli->wait));
  g_signal_handlers_disconnect_by_data (cpt_desk_get_journal (desk), &must_erase);
}

/* The message does not repeat the text, which may be a card number. */
static gboolean
decode_text (char **text, GError **error)
{
  char *decoded = g_locale_to_utf8 (*text, -1, NULL, NULL, NULL);
  g_autofree char *charset = g_get_codeset ();

  if (decoded == NULL)
    return cpt_fail (
        error, CPT_ERROR_USAGE,
        _ ("An argument is not in %s, the encoding of the locale. Check the encoding of the terminal or the script."),
        charset);
  g_free (*text);
  *text = decoded;
  return TRUE;
}

static gboolean
is_path_option (const CptVerb *verb, const char *name)
{
  g_autofree char *pattern = g_strdup_printf ("--%s=(FILE|DIR)", name);

  return g_str_equal (name, "profile-file") || g_regex_match_simple (pattern, verb->options, 0, 0);
}

/* Turns @arguments and the options into UTF-8. File names are bytes, and stay as they are. */
static gboolean
decode_command_line (CptCli *cli, const CptVerb *verb, GStrv arguments, GError **error)
{
  GHashTableIter iter;
  gpointer name, values;

  for (; strstr (verb->arguments, "FILE") == NULL && *arguments != NULL; arguments++)
    if (!decode_text (arguments, error))
      return FALSE;
  for (g_hash_table_iter_init (&iter, cli->options); g_hash_table_iter_next (&iter, &name, &values);)
    for (guint i = 0; i < ((GPtrArray *) values)->len && !is_path_option (verb, name); i++)
      if (!decode_text ((char **) &((GPtrArray *) values)->pdata[i], error))
        return FALSE;
  return TRUE;
}

static void
run (CptCli *cli, const char *const *words, GError **error)
{
  const CptVerb *verb = cpt_cli_find_verb (words);

  if (cpt_cli_get_option (cli, "version") != NULL)
    puts ("comptoir-cli " CPT_VERSION);
  else if (cpt_cli_get_option (cli, "help") != NULL || g_strcmp0 (words[0], "-h") == 0)
    cpt_cli_print_help (g_strcmp0 (words[0], "-h") != 0 ? words[0] : NULL);
  else if (verb == NULL)
    cpt_fail (error, CPT_ERROR_USAGE,
              _ ("Give an area and one of its verbs. “comptoir-cli --help” lists them."));
  else
    {
      g_auto (GStrv) arguments = g_strdupv ((GStrv) words + 2);

      cli->arguments = (const char *const *) arguments;
      cli->json = cpt_cli_get_option (cli, "json") != NULL;
      if (!cpt_cli_check_usage (cli, verb, error) || !decode_command_line (cli, verb, arguments, error))
        return;
      if (!verb->offline && cpt_cli_get_option (cli, "dry-run") == NULL)
        {
          run_on_desk (cli, verb, error);
          return;
        }
      verb->run (cli, error);
    }
  flush_output (FALSE, error);
}

static void
report (const GError *error)
{
  const char *field = cpt_error_get_detail (error, CPT_DETAIL_FIELD);
  g_autofree char *details = cpt_error_describe_details (error);
  /* A service's refusal names its own secret. */
  gboolean is_team_sign_in =
      cpt_error_needs_sign_in (error) && cpt_error_get_detail (error, CPT_DETAIL_SECRET) == NULL;

  if (is_team_sign_in)
    cpt_cli_say ("%s %s", error->message,
                 _ ("Sign in from the window, or set COMPTOIR_TEAM_LOGIN and COMPTOIR_TEAM_PASSWORD."));
  else
    cpt_cli_say ("%s%s%s", field != NULL ? field : "", field != NULL ? ": " : "", error->message);
  if (details != NULL)
    cpt_cli_say ("%s", details);
}

/* Output that cannot be written must fail with an error: neither end the process, nor go to the socket or
 * database that would take the number of a closed stream. */
static void
guard_streams (void)
{
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (fcntl (fd, F_GETFD) < 0)
      open ("/dev/null", O_RDONLY);
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) arguments = cpt_cli_wipe_arguments (argv);
  g_autoptr (GHashTable) options =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GError) error = NULL;
  CptCli cli = { .options = options };

  guard_streams ();
  cpt_locale_init (NULL);
  cpt_cli_watch_for_shortage (EXIT_REFUSED);
  /* Files are local, and the virtual file systems would want a bus. */
  g_setenv ("GIO_USE_VFS", "local", FALSE);

  if (cpt_cli_read_command_line (&cli, arguments, words, &error))
    run (&cli, (const char *const *) words->pdata, &error);
  cpt_wait_clear (&cli.wait);
  if (error != NULL)
    report (error);
  if (cli.desk != NULL)
    cpt_cli_ask_about_addresses (&cli);
  g_clear_object (&cli.desk);
  return get_status (error);
}
