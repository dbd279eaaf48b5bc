/* The question on a service whose address has changed, and the two verbs that answer it. */

#include "cli/cpt-cli-addresses.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"

/* Returns: (transfer full): the command, ready to paste. */
static char *
spell_answer (CptCli *cli, const char *verb, GPtrArray *changes)
{
  const char *option = cpt_cli_get_option (cli, "profile") != NULL ? "profile" : "profile-file";
  g_autofree char *value = g_shell_quote (cpt_cli_get_option (cli, option));
  GString *command = g_string_new (NULL);

  g_string_printf (command, "comptoir-cli --%s %s service %s", option, value, verb);
  for (guint i = 0; i < changes->len; i++)
    g_string_append_printf (command, " %s", cpt_record_get_text (changes->pdata[i], "service"));
  return g_string_free (command, FALSE);
}

void
cpt_cli_ask_about_addresses (CptCli *cli)
{
  CptAddresses *addresses = cpt_desk_get_addresses (cli->desk);
  GPtrArray *changes = cpt_addresses_get_changes (addresses);

  if (cpt_addresses_get_refusal (addresses) == NULL || changes->len == 0)
    return;
  for (guint i = 0; i < changes->len; i++)
    {
      g_autofree char *former = cpt_address_change_describe_former (changes->pdata[i]);

      cpt_cli_say (_ ("%s: was at %s, is now at %s"), cpt_record_get_text (changes->pdata[i], "service"),
                   cpt_record_get_text (changes->pdata[i], "old-url"),
                   cpt_record_get_text (changes->pdata[i], "new-url"));
      if (former != NULL)
        cpt_cli_say ("%s", former);
    }

  g_autofree char *moved = spell_answer (cli, "moved", changes);
  g_autofree char *replaced = spell_answer (cli, "replaced", changes);
  g_autoptr (GError) refusal = NULL;
  cpt_cli_say ("%s\n  %s", _ ("If the service moved, this keeps all that the desk has from it:"), moved);
  if (cpt_addresses_can_set_aside (addresses, &refusal))
    cpt_cli_say ("%s\n  %s", _ ("If it is another one, this sets that aside in a profile of its own:"),
                 replaced);
  else
    cpt_cli_say ("%s", refusal->message);
}

static gboolean
read_services (CptCli *cli, guint *services, GError **error)
{
  g_autofree char *known = cpt_services_join_names (", ");

  *services = cli->arguments[0] == NULL ? G_MAXUINT : 0;
  for (const char *const *name = cli->arguments; *name != NULL; name++)
    {
      if (cpt_service_find (*name) == CPT_N_SERVICES)
        return cpt_fail (error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), *name, known);
      *services |= 1u << cpt_service_find (*name);
    }
  return TRUE;
}

static gboolean
answer (CptCli *cli, CptAddressAnswer given, GError **error)
{
  static const char *const columns[] = { "service", "old-url", "new-url", NULL };
  guint services;

  if (!read_services (cli, &services, error))
    return FALSE;
  cpt_addresses_answer_async (cpt_desk_get_addresses (cli->desk), services, given, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) answered = cpt_addresses_answer_finish (cpt_wait (&cli->wait), error);
  if (answered == NULL)
    return FALSE;
  cpt_cli_print_list (cli, answered, columns);

  g_autoptr (CptAddressChange) first = g_list_model_get_item (answered, 0);
  if (first == NULL)
    cpt_cli_say ("%s", _ ("No change of address was waiting for an answer."));
  else if (given == CPT_SERVICE_REPLACED)
    cpt_cli_say (_ ("The old data is now in %s. Open it as the profile “%s”, or with --profile %s."),
                 cpt_record_get_text (first, "set-aside-folder"),
                 cpt_record_get_text (first, "set-aside-name"),
                 cpt_record_get_text (first, "set-aside-profile"));
  return TRUE;
}

static gboolean
moved (CptCli *cli, GError **error)
{
  return answer (cli, CPT_SERVICE_MOVED, error);
}

static gboolean
replaced (CptCli *cli, GError **error)
{
  return answer (cli, CPT_SERVICE_REPLACED, error);
}

const CptVerb cpt_service_verbs[] = {
  { "service", "moved", "[SERVICE...]", "",
    N_ ("Say that a new address is the same service, and keep its data"), moved, .makes_change = TRUE },
  { "service", "replaced", "[SERVICE...]", "",
    N_ ("Say that a new address is another service, and set the old data aside"), replaced,
    .makes_change = TRUE },
  { NULL },
};
