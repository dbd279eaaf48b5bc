/* The command line: options anywhere, then one verb, whose error becomes the exit status. */

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/cpt-cli.h"
#include "config.h"
#include "net/cpt-profile-file.h"

#define COMMON_OPTIONS                                                                                       \
  "[--profile=NAME] [--profile-file=FILE] [--sandbox] [--json] [--yes] [--help] [--version]"

typedef enum
{
  EXIT_DONE,
  EXIT_REFUSED,
  EXIT_USAGE,
  EXIT_UNKNOWN,
  EXIT_UNREACHABLE
} ExitStatus;

typedef enum
{
  OPTION_UNKNOWN,
  OPTION_FLAG,
  OPTION_VALUE
} OptionKind;

static OptionKind
find_option_in (const char *usage, const char *name)
{
  g_autofree char *spelled = g_strconcat ("--", name, NULL);

  for (const char *p = usage; *name != '\0' && (p = strstr (p, spelled)) != NULL; p++)
    {
      char next = p[strlen (spelled)];

      if (strchr ("=] ", next) != NULL)
        return next == '=' ? OPTION_VALUE : OPTION_FLAG;
    }
  return OPTION_UNKNOWN;
}

/* An option may come before its verb, so it means the same in all of them. */
static OptionKind
find_option (const char *name)
{
  OptionKind kind = find_option_in (COMMON_OPTIONS, name);

  for (const CptVerb *const *area = cpt_cli_get_areas (); *area != NULL; area++)
    for (const CptVerb *verb = *area; verb->name != NULL && kind == OPTION_UNKNOWN; verb++)
      kind = find_option_in (verb->options, name);
  return kind;
}

/* Moves *@argv past the option's value when that is the next argument. */
static gboolean
read_option (CptCli *cli, char ***argv, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (**argv + 2, "=", 2);
  OptionKind kind = find_option (parts[0]);
  const char *value = parts[1];

  if (kind == OPTION_UNKNOWN)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("There is no option --%s."), parts[0]);
  if (kind == OPTION_FLAG && value != NULL)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("The option --%s takes no value."), parts[0]);
  if (kind == OPTION_VALUE && value == NULL && (value = *++*argv) == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("The option --%s needs a value."), parts[0]);
  if (!g_hash_table_contains (cli->options, parts[0]))
    g_hash_table_insert (cli->options, g_strdup (parts[0]), g_ptr_array_new_with_free_func (g_free));
  g_ptr_array_add (g_hash_table_lookup (cli->options, parts[0]), g_strdup (value != NULL ? value : ""));
  return TRUE;
}

/* GOption would take "-12.30" and an id that starts with a dash for options. */
static gboolean
read_command_line (CptCli *cli, char **argv, GPtrArray *words, GError **error)
{
  gboolean options_ended = FALSE;

  for (argv++; *argv != NULL; argv++)
    {
      if (options_ended || !g_str_has_prefix (*argv, "--"))
        g_ptr_array_add (words, *argv);
      else if (g_str_equal (*argv, "--"))
        options_ended = TRUE;
      else if (!read_option (cli, &argv, error))
        return FALSE;
    }
  return TRUE;
}

static char *
describe_verb (const CptVerb *verb)
{
  return g_strchomp (g_strconcat (verb->area, " ", verb->name, " ", verb->arguments,
                                  *verb->arguments != '\0' ? " " : "", verb->options, NULL));
}

static void
print_help (const char *only_area)
{
  printf (
      "%s\n\n",
      _ ("Usage: comptoir-cli [--profile NAME | --profile-file FILE | --sandbox] [--json] AREA VERB [ARGUMENT…]"));
  for (const CptVerb *const *area = cpt_cli_get_areas (); *area != NULL; area++)
    for (const CptVerb *verb = *area; verb->name != NULL; verb++)
      {
        g_autofree char *usage = describe_verb (verb);

        if (only_area == NULL || g_str_equal (only_area, verb->area))
          printf ("  %s\n      %s\n", usage, _ (verb->summary));
      }
  printf (
      "\n%s\n",
      _ ("Exit status: 0 done, 1 refused or unreadable, 2 wrong usage, 3 outcome unknown, 4 service unreachable."));
}

static const CptVerb *
find_verb (const char *const *words)
{
  for (const CptVerb *const *area = cpt_cli_get_areas ();
       words[0] != NULL && words[1] != NULL && *area != NULL; area++)
    for (const CptVerb *verb = *area; verb->name != NULL; verb++)
      if (g_str_equal (verb->area, words[0]) && g_str_equal (verb->name, words[1]))
        return verb;
  return NULL;
}

static gboolean
fits_usage (CptCli *cli, const CptVerb *verb)
{
  g_auto (GStrv) expected = g_strsplit (verb->arguments, " ", -1);
  g_auto (GStrv) options = g_strsplit (verb->options, " ", -1);
  guint n_given = g_strv_length ((char **) cli->arguments), n_required = 0;
  g_autoptr (GList) given = g_hash_table_get_keys (cli->options);

  while (expected[n_required] != NULL && expected[n_required][0] != '[')
    n_required++;
  if (n_given < n_required || (n_given > g_strv_length (expected) && strstr (verb->arguments, "...") == NULL))
    return FALSE;
  for (const GList *name = given; name != NULL; name = name->next)
    if (find_option_in (verb->options, name->data) == OPTION_UNKNOWN &&
        find_option_in (COMMON_OPTIONS, name->data) == OPTION_UNKNOWN)
      return FALSE;
  for (char **option = options; *option != NULL; option++)
    if (g_str_has_prefix (*option, "--") &&
        cpt_cli_get_option (cli, g_strdelimit (*option, "=", '\0') + 2) == NULL)
      return FALSE;
  return TRUE;
}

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
  const CptVerb *verb = find_verb (words);

  if (cpt_cli_get_option (cli, "version") != NULL)
    return puts ("comptoir-cli " CPT_VERSION) >= 0;
  if (cpt_cli_get_option (cli, "help") != NULL || g_strcmp0 (words[0], "-h") == 0)
    {
      print_help (g_strcmp0 (words[0], "-h") != 0 ? words[0] : NULL);
      return TRUE;
    }
  if (verb == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("Give an area and one of its verbs. “comptoir-cli --help” lists them."));

  g_autofree char *usage = describe_verb (verb);
  cli->arguments = words + 2;
  cli->json = cpt_cli_get_option (cli, "json") != NULL;
  if (!fits_usage (cli, verb))
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("Usage: comptoir-cli %s"), usage);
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

  if (read_command_line (&cli, argv, words, &error) &&
      run (&cli, (const char *const *) words->pdata, &error) && (fflush (stdout) != 0 || ferror (stdout)) &&
      errno != EPIPE)
    cpt_fail (&error, CPT_ERROR_STORAGE,
              _ ("The command was carried out, but its output could not be written: %s"), g_strerror (errno));
  cpt_wait_clear (&cli.wait);
  return error != NULL ? report (error) : EXIT_DONE;
}
