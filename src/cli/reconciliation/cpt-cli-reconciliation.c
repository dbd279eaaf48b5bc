#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-samples.h"
#include "cli/reconciliation/cpt-cli-board.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "features/reconciliation/cpt-act.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-group-lines.h"
#include "features/reconciliation/cpt-reconciliation.h"

static gboolean
run (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "payment", "date",     "customer", "counterparty",
                                         "amount",  "standing", "reason",   NULL };

  cpt_cli_load_samples (cli, CPT_SERVICE_PAYMENTS);
  cpt_cli_catch_up_to_read (cli);
  cpt_reconciliation_run_async (cli->desk, NULL, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) matches = cpt_reconciliation_run_finish (cpt_wait (&cli->wait), error);
  if (matches == NULL)
    return FALSE;

  g_autofree char *remainder = cpt_matches_describe_remainder (matches);
  cpt_cli_print_list (cli, matches, columns);
  if (!cli->json)
    cpt_cli_say ("%s", remainder);
  return TRUE;
}

static gboolean
list (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);
  g_autoptr (GArray) accounts = NULL;

  if (board == NULL || !cpt_cli_get_accounts (cli, board, &accounts, error))
    return FALSE;

  g_autoptr (GArray) groups = cpt_board_list_groups (board, accounts);
  if (cpt_cli_get_option (cli, "output") != NULL)
    {
      g_autoptr (GListModel) lines = cpt_group_lines_new (board, groups);

      return cpt_cli_export (cli, lines, CPT_TYPE_GROUP_LINE, error);
    }
  cpt_cli_print_groups (cli, board, groups, TRUE);
  return TRUE;
}

static gboolean
summary (CptCli *cli, GError **error)
{
  static const CptGroupState order[] = { CPT_GROUP_MATCHED, CPT_GROUP_PROPOSED, CPT_GROUP_EXPLAINED,
                                         CPT_GROUP_OPEN };
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);
  g_autoptr (JsonNode) object = cpt_json_new_object ();
  g_autoptr (GArray) accounts = NULL;
  guint counts[CPT_N_GROUP_STATES];

  if (board == NULL || !cpt_cli_get_accounts (cli, board, &accounts, error))
    return FALSE;
  cpt_board_count_movements (board, accounts, counts);
  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    {
      g_autofree char *name = cpt_choice_format (cpt_group_states, cpt_group_states[order[i]].word);

      cpt_json_set_int (object, cpt_group_states[order[i]].word, counts[order[i]]);
      if (!cli->json)
        printf ("%9u  %s\n", counts[order[i]], name);
    }
  if (cli->json)
    cpt_cli_print_json (object);
  return TRUE;
}

/* Returns: an item of the group that the command names, or CPT_NO_ITEM with @error. */
static guint32
find_group (CptCli *cli, CptBoard *board, GError **error)
{
  guint32 first = cpt_board_find_group (board, cli->arguments[0], error);
  g_autoptr (GArray) accounts = NULL;

  if (first == CPT_NO_ITEM || !cpt_cli_get_accounts (cli, board, &accounts, error))
    return CPT_NO_ITEM;

  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), first);
  CPT_FOR_EACH_MEMBER (item, cpt_board_get_groups (board), &group)
    if (cpt_board_is_on (board, item, accounts))
      return first;
  cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The group “%s” is on another account."), cli->arguments[0]);
  return CPT_NO_ITEM;
}

static gboolean
show (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);
  guint32 item = board != NULL ? find_group (cli, board, error) : CPT_NO_ITEM;
  g_autoptr (GArray) items = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint32)), item);

  if (item != CPT_NO_ITEM)
    cpt_cli_print_groups (cli, board, items, FALSE);
  return item != CPT_NO_ITEM;
}

/* Returns: (transfer none) (nullable): the value of the --set at @position, if it has that @name. */
static const char *
get_setting (CptCli *cli, guint position, const char *name)
{
  const GPtrArray *settings = g_hash_table_lookup (cli->options, "set");
  const char *setting = settings->pdata[position];

  return g_str_has_prefix (setting, name) && setting[strlen (name)] == '=' ? setting + strlen (name) + 1
                                                                           : NULL;
}

static guint
count_settings (CptCli *cli)
{
  const GPtrArray *settings = g_hash_table_lookup (cli->options, "set");

  return settings != NULL ? settings->len : 0;
}

/* @names: what may be set. @category: (out) (transfer none) (nullable) */
static gboolean
check_settings (CptCli *cli, const char *const *names, const char **category, GError **error)
{
  for (guint i = 0; i < count_settings (cli); i++)
    {
      const char *const *name = names;

      while (*name != NULL && get_setting (cli, i, *name) == NULL)
        name++;
      if (*name == NULL)
        {
          g_autofree char *known = g_strjoinv ("=, ", (GStrv) names);

          return cpt_fail (error, CPT_ERROR_USAGE, _ ("This command’s --set takes only %s=."), known);
        }
      if (g_str_equal (*name, "category"))
        *category = get_setting (cli, i, "category");
    }
  return TRUE;
}

/* An entry's id is looked for on the account of the first movement. */
static gboolean
find_items (CptCli *cli, CptBoard *board, const char *key, GArray *items, GError **error)
{
  g_autoptr (GArray) accounts = NULL;

  if (!cpt_cli_get_accounts (cli, board, &accounts, error))
    return FALSE;
  for (guint i = 0; *error == NULL && i <= count_settings (cli); i++)
    {
      const char *given = i < count_settings (cli) ? get_setting (cli, i, "movement") : key;

      if (given != NULL)
        g_array_append_vals (items, &(guint32){ cpt_board_find_movement (board, given, accounts, error) }, 1);
    }
  if (*error == NULL && accounts == NULL && items->len > 0)
    accounts = g_array_append_val (
        g_array_new (FALSE, FALSE, sizeof (guint32)),
        cpt_items_get (cpt_board_get_items (board), g_array_index (items, guint32, 0))->account);
  for (guint i = 0; *error == NULL && i < count_settings (cli); i++)
    if (get_setting (cli, i, "entry") != NULL)
      g_array_append_vals (
          items, &(guint32){ cpt_board_find_entry (board, get_setting (cli, i, "entry"), accounts, error) },
          1);
  return *error == NULL;
}

/* Prints the groups that @shown are in afterwards: just the first, unless @is_list. */
static gboolean
store (CptCli *cli, CptBoard *board, const CptAct *acts, guint n_acts, const GArray *shown, gboolean is_list,
       GError **error)
{
  cpt_board_act_async (cli->desk, board, acts, n_acts, cpt_wait_cb, &cli->wait);

  g_autoptr (CptBoard) next = cpt_board_act_finish (cpt_wait (&cli->wait), error);
  g_autoptr (GArray) groups = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  if (next == NULL)
    return FALSE;
  for (guint i = 0; i < (is_list ? shown->len : 1); i++)
    {
      guint32 first = cpt_groups_get (cpt_board_get_groups (next), g_array_index (shown, guint32, i)).first;

      if (g_hash_table_add (seen, GUINT_TO_POINTER (first)))
        g_array_append_val (groups, first);
    }
  cpt_cli_print_groups (cli, next, groups, is_list);
  return TRUE;
}

static gboolean
act_on_items (CptCli *cli, CptAct act, const char *key, const char *const *names, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (!check_settings (cli, names, &act.category, error))
    return FALSE;
  if (key == NULL && count_settings (cli) <= (act.category != NULL))
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("Name the items with --set movement=KEY and --set entry=ID."));

  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, TRUE, error);
  if (board == NULL || !find_items (cli, board, key, items, error))
    return FALSE;
  act.items = (const guint32 *) (gpointer) items->data;
  act.n_items = items->len;
  return store (cli, board, &act, 1, items, act.kind == CPT_ACT_SET_ASIDE || act.kind == CPT_ACT_ANNOTATE,
                error);
}

static gboolean
match (CptCli *cli, GError **error)
{
  return act_on_items (cli, (CptAct){ CPT_ACT_MATCH, .text = cpt_cli_get_option (cli, "reason") }, NULL,
                       (const char *const[]){ "movement", "entry", "category", NULL }, error);
}

static gboolean
explain (CptCli *cli, GError **error)
{
  return act_on_items (cli, (CptAct){ CPT_ACT_EXPLAIN, .text = cpt_cli_get_option (cli, "reason") },
                       cli->arguments[0], (const char *const[]){ "category", NULL }, error);
}

static gboolean
set_aside (CptCli *cli, GError **error)
{
  return act_on_items (cli, (CptAct){ CPT_ACT_SET_ASIDE, .text = cpt_cli_get_option (cli, "reason") }, NULL,
                       (const char *const[]){ "movement", "entry", NULL }, error);
}

static gboolean
annotate (CptCli *cli, GError **error)
{
  return act_on_items (cli, (CptAct){ CPT_ACT_ANNOTATE, .text = cli->arguments[0] }, NULL,
                       (const char *const[]){ "movement", "entry", NULL }, error);
}

static gboolean
undo (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, TRUE, error);
  guint32 item = board != NULL ? find_group (cli, board, error) : CPT_NO_ITEM;

  if (item == CPT_NO_ITEM)
    return FALSE;

  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  g_autoptr (GArray) members = cpt_board_list_members (board, &group);
  return store (cli, board, &(CptAct){ CPT_ACT_UNDO, &item, 1, NULL, cpt_cli_get_option (cli, "reason") }, 1,
                members, TRUE, error);
}

static gboolean
confirm (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board =
      cpt_cli_can_confirm (cli, error) ? cpt_cli_load_board (cli, TRUE, error) : NULL;
  g_autoptr (GArray) accounts = NULL;

  if (board == NULL || !cpt_cli_get_accounts (cli, board, &accounts, error))
    return FALSE;

  g_autoptr (GArray) groups = cpt_board_list_groups (board, accounts);
  g_autoptr (GArray) acts =
      cpt_board_list_confirmations (board, (const guint32 *) (gpointer) groups->data, groups->len);
  g_autofree char *question =
      g_strdup_printf (ngettext ("Confirm %u proposal that has no rival?",
                                 "Confirm %u proposals that have no rival?", acts->len),
                       acts->len);
  g_array_set_size (groups, acts->len);
  for (guint i = 0; i < acts->len; i++)
    g_array_index (groups, guint32, i) = g_array_index (acts, CptAct, i).items[0];
  return (acts->len == 0 || cpt_cli_confirm (cli, question, error)) &&
         store (cli, board, (const CptAct *) (gpointer) acts->data, acts->len, groups, TRUE, error);
}

#define ACCOUNT "[--account=IBAN]"

const CptVerb cpt_reconciliation_verbs[] = {
  { "reconciliation", "run", "", "", N_ ("Match the settled payments with the library’s movements"), run },
  { "reconciliation", "list", "", ACCOUNT " [--output=FILE] [--spreadsheet]",
    N_ ("List the groups of movements and entries"), list },
  { "reconciliation", "summary", "", ACCOUNT, N_ ("Count the movements in each state"), summary },
  { "reconciliation", "show", "ID", ACCOUNT, N_ ("Show a group with its items"), show },
  { "reconciliation", "match", "", "[--set=NAME=VALUE] [--reason=TEXT] " ACCOUNT,
    N_ ("Match movements and entries"), match, .makes_change = TRUE },
  { "reconciliation", "confirm", "", "[--yes] " ACCOUNT,
    N_ ("Confirm the proposals that have no rival and no difference"), confirm, .makes_change = TRUE },
  { "reconciliation", "explain", "KEY", "[--set=NAME=VALUE] [--reason=TEXT] " ACCOUNT,
    N_ ("Explain a movement by a category"), explain, .makes_change = TRUE },
  { "reconciliation", "set-aside", "", "--reason=TEXT [--set=NAME=VALUE] " ACCOUNT,
    N_ ("Keep items out of the rules, with a reason"), set_aside, .makes_change = TRUE },
  { "reconciliation", "annotate", "TEXT", "[--set=NAME=VALUE] " ACCOUNT,
    N_ ("Write a note on movements or entries"), annotate, .makes_change = TRUE },
  { "reconciliation", "undo", "ID", "[--reason=TEXT] " ACCOUNT, N_ ("Take a group apart"), undo,
    .makes_change = TRUE },
  { NULL },
};
