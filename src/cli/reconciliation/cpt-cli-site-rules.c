#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/reconciliation/cpt-cli-site.h"
#include "features/reconciliation/cpt-site-rule-guess.h"
#include "features/reconciliation/cpt-site-rule-trial.h"
#include "record/cpt-record-text.h"

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name", "category", "takes", "criteria", NULL };
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);

  if (board == NULL)
    return FALSE;
  cpt_site_rules_count_async (board, NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_site_rules_count_finish (cpt_wait (&cli->wait), error), columns);
}

/* @board: (nullable), after a failure. Returns: (transfer none) (nullable) */
static CptSiteRule *
find_rule (CptBoard *board, const char *id, GError **error)
{
  const GPtrArray *rules = board != NULL ? cpt_board_get_terms (board)->site_rules : NULL;

  for (guint i = 0; rules != NULL && i < rules->len; i++)
    {
      g_autofree char *own = cpt_record_dup_property_text (rules->pdata[i], "id");

      if (g_str_equal (own, id))
        return rules->pdata[i];
    }
  if (rules != NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no rule “%s”."), id);
  return NULL;
}

/* @id: (nullable). Returns: (transfer full) (nullable) */
static CptDraft *
start_draft (CptCli *cli, CptBoard *board, const char *id, GError **error)
{
  const char *key = cpt_cli_get_option (cli, "movement");

  if (id != NULL)
    {
      CptSiteRule *rule = find_rule (board, id, error);

      return rule != NULL ? cpt_draft_new_for (rule) : NULL;
    }
  if (key == NULL)
    return cpt_draft_new (CPT_TYPE_SITE_RULE);

  guint32 movement = cpt_board_find_movement (board, key, NULL, error);
  return movement != CPT_NO_ITEM ? cpt_site_rule_guess (board, movement) : NULL;
}

/* Spells the account as the board does. A rule for one that it lacks would take nothing. */
static gboolean
settle_account (CptBoard *board, CptDraft *draft, GError **error)
{
  CptSiteRule *rule = cpt_draft_get_record (draft);

  if (!cpt_record_has (rule, "account") || !cpt_draft_is_changed (draft, "account"))
    return TRUE;

  g_autoptr (GArray) accounts = cpt_board_find_accounts (board, cpt_record_get_text (rule, "account"), error);
  if (accounts != NULL)
    cpt_record_set_text (
        rule, "account",
        cpt_items_get_account (cpt_board_get_items (board), g_array_index (accounts, guint32, 0))->number);
  return accounts != NULL;
}

/* @board: (out) (transfer full) (nullable). Returns: (transfer full) (nullable): not checked yet. */
static CptDraft *
read_draft (CptCli *cli, const char *id, CptBoard **board, GError **error)
{
  if (!cpt_cli_check_set_names (cli, CPT_TYPE_SITE_RULE, error) ||
      (*board = cpt_cli_load_board (cli, FALSE, error)) == NULL)
    return NULL;

  g_autoptr (CptDraft) draft = start_draft (cli, *board, id, error);
  return draft != NULL && cpt_cli_apply_set (cli, draft, error) && settle_account (*board, draft, error)
             ? g_steal_pointer (&draft)
             : NULL;
}

/* Adds, when there is no argument. */
static gboolean
save (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = NULL;
  g_autoptr (CptDraft) draft = read_draft (cli, cli->arguments[0], &board, error);

  return draft != NULL && cpt_cli_check_draft (cli, draft, error) &&
         cpt_cli_change_site (cli, CPT_SITE_SAVE, cpt_draft_get_record (draft), error);
}

static gboolean
preview (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = NULL;
  g_autoptr (CptDraft) draft = read_draft (cli, cpt_cli_get_option (cli, "rule"), &board, error);

  if (draft == NULL)
    return FALSE;

  /* Neither decides what it takes. */
  CptSiteRule *rule = cpt_draft_get_record (draft);
  if (!cpt_record_has (rule, "name"))
    cpt_record_set_text (rule, "name", _ ("New rule"));
  if (!cpt_record_has (rule, "category"))
    cpt_record_set_text (rule, "category", "fees");
  if (!cpt_cli_check_draft (cli, draft, error))
    return FALSE;
  cpt_rule_trial_run_async (board, rule, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptRuleTrial) trial = cpt_rule_trial_run_finish (cpt_wait (&cli->wait), error);
  if (trial == NULL)
    return FALSE;

  g_autofree char *figures = cpt_rule_trial_describe (trial);
  cpt_cli_print_groups (cli, trial->board, trial->groups, TRUE);
  if (!cli->json)
    cpt_cli_say ("%s\n%s", cpt_record_get_text (rule, "criteria"), figures);
  return TRUE;
}

/* Removes, when there is no second argument. */
static gboolean
move_or_remove (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);
  CptSiteRule *found = find_rule (board, cli->arguments[0], error);
  gint64 place = 0;

  if (found == NULL || cli->arguments[1] == NULL)
    return found != NULL && cpt_cli_change_site (cli, CPT_SITE_REMOVE, found, error);

  g_autoptr (CptSiteRule) moved = cpt_record_copy (found);
  g_ascii_string_to_signed (cli->arguments[1], 10, 1, G_MAXINT, &place, NULL);
  cpt_record_set_int (moved, "place", place);
  return cpt_cli_change_site (cli, CPT_SITE_MOVE, moved, error);
}

const CptVerb cpt_site_rule_verbs[] = {
  { "rules", "list", "", "", N_ ("List the site’s rules of reconciliation, in order"), list },
  { "rules", "preview", "", "[--rule=ID] [--movement=KEY] [--set=NAME=VALUE]",
    N_ ("List what a rule would take, and save nothing"), preview },
  { "rules", "add", "", "[--movement=KEY] [--set=NAME=VALUE]", N_ ("Add a rule, perhaps from a movement"),
    save, .makes_change = TRUE },
  { "rules", "edit", "ID", "--set=NAME=VALUE", N_ ("Change a rule"), save, .makes_change = TRUE },
  { "rules", "move", "ID PLACE", "", N_ ("Give a rule another place in the order"), move_or_remove,
    .makes_change = TRUE },
  { "rules", "remove", "ID", "", N_ ("Remove a rule"), move_or_remove, .makes_change = TRUE },
  { NULL },
};
