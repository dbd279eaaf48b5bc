#include "cli/cpt-cli-usage.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#include "cli/cpt-cli-areas.h"

#define COMMON_OPTIONS                                                                                       \
  "[--profile=NAME] [--profile-file=FILE] [--sandbox] [--json] [--yes] [--help] [--version]"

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
gboolean
cpt_cli_read_command_line (CptCli *cli, char **argv, GPtrArray *words, GError **error)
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

/* The verbs of one area may be in several tables. */
static void
print_area (const char *area)
{
  for (const CptVerb *const *table = cpt_cli_get_areas (); *table != NULL; table++)
    for (const CptVerb *verb = *table; verb->name != NULL; verb++)
      if (g_str_equal (area, verb->area))
        {
          g_autofree char *usage = describe_verb (verb);

          printf ("  %s\n      %s\n", usage, _ (verb->summary));
        }
}

void
cpt_cli_print_help (const char *only_area)
{
  g_autoptr (GHashTable) printed = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *services = cpt_services_join_names (" ");

  printf (
      "%s\n\n",
      _ ("Usage: comptoir-cli [--profile NAME | --profile-file FILE | --sandbox] [--json] AREA VERB [ARGUMENT…]"));
  for (const CptVerb *const *table = cpt_cli_get_areas (); *table != NULL; table++)
    for (const CptVerb *verb = *table; verb->name != NULL; verb++)
      if ((only_area == NULL || g_str_equal (only_area, verb->area)) &&
          g_hash_table_add (printed, (gpointer) verb->area))
        print_area (verb->area);
  /* The bash completion reads this line. */
  if (g_hash_table_contains (printed, "service"))
    printf ("\nSERVICE: %s\n", services);
  printf (
      "\n%s\n",
      _ ("Exit status: 0 done, 1 refused or unreadable, 2 wrong usage, 3 outcome unknown, 4 service unreachable, 5 held for a second person."));
}

const CptVerb *
cpt_cli_find_verb (const char *const *words)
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

gboolean
cpt_cli_check_usage (CptCli *cli, const CptVerb *verb, GError **error)
{
  g_autofree char *usage = describe_verb (verb);

  return fits_usage (cli, verb) || cpt_fail (error, CPT_ERROR_USAGE, _ ("Usage: comptoir-cli %s"), usage);
}
