#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "desk/cpt-team-admin.h"

static const char *const columns[] = { "login", "role", "added-at", NULL };

static gboolean
list_members (CptCli *cli, GError **error)
{
  if (cpt_desk_require_team (cli->desk, error) == NULL)
    return FALSE;
  cpt_team_list_members_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_team_list_members_finish (cpt_wait (&cli->wait), error), columns);
}

static gboolean
init (CptCli *cli, GError **error)
{
  if (cpt_desk_require_team (cli->desk, error) == NULL)
    return FALSE;
  cpt_team_set_up_async (cli->desk, cpt_wait_cb, &cli->wait);
  if (!cpt_team_set_up_finish (cpt_wait (&cli->wait), error))
    return FALSE;
  if (cli->json)
    return list_members (cli, error);
  cpt_cli_say ("%s", _ ("The team’s database is ready. “team add” gives a login its role."));
  return TRUE;
}

static gboolean
set_member (CptCli *cli, CptRole role, GError **error)
{
  if (cpt_desk_require_team (cli->desk, error) == NULL)
    return FALSE;
  cpt_team_set_member_async (cli->desk, cli->arguments[0], role, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_team_set_member_finish (cpt_wait (&cli->wait), error), columns);
}

static gboolean
add_member (CptCli *cli, GError **error)
{
  const char *word = cpt_cli_get_option (cli, "role");
  const CptChoice *role = cpt_choice_find (cpt_roles, word);

  if (role == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), word,
                     "agent, supervisor, auditor");
  return set_member (cli, (CptRole) (role - cpt_roles), error);
}

static gboolean
remove_member (CptCli *cli, GError **error)
{
  return set_member (cli, CPT_ROLE_NONE, error);
}

static gboolean
show_or_set_policy (CptCli *cli, GError **error)
{
  if (!cpt_cli_check_set_names (cli, CPT_TYPE_POLICY, error) ||
      cpt_desk_require_team (cli->desk, error) == NULL)
    return FALSE;
  cpt_team_load_policy_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptPolicy) policy = cpt_team_load_policy_finish (cpt_wait (&cli->wait), error);
  if (policy == NULL || cpt_cli_get_option (cli, "set") == NULL)
    return cpt_cli_deliver_record (cli, g_steal_pointer (&policy));

  g_autoptr (CptDraft) draft = cpt_draft_new_for (policy);
  if (!cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  cpt_team_save_policy_async (cli->desk, draft, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_team_save_policy_finish (cpt_wait (&cli->wait), error));
}

const CptVerb cpt_team_verbs[] = {
  { "team", "init", "", "", N_ ("Create or migrate the team’s database"), init, .makes_change = TRUE },
  { "team", "add", "LOGIN", "--role=ROLE", N_ ("Make a login an agent, a supervisor or an auditor"),
    add_member, .makes_change = TRUE },
  { "team", "remove", "LOGIN", "", N_ ("Take a member out of the team"), remove_member,
    .makes_change = TRUE },
  { "team", "members", "", "", N_ ("List the members, with their roles"), list_members },
  { "team", "policy", "", "[--set=NAME=VALUE]", N_ ("Show or set what waits for a second person"),
    show_or_set_policy },
  { NULL },
};
