/* An account's settings, its accounting entries, the categories, and what the verbs of rules share with them.
 */

#include "cli/reconciliation/cpt-cli-site.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "features/reconciliation/cpt-postings.h"

gboolean
cpt_cli_change_site (CptCli *cli, CptSiteChange change, gpointer record, GError **error)
{
  cpt_site_change_async (cli->desk, change, record, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_site_change_finish (cpt_wait (&cli->wait), error));
}

static gboolean
save (CptCli *cli, CptDraft *draft, GError **error)
{
  return cpt_cli_fill_draft (cli, draft, error) &&
         cpt_cli_change_site (cli, CPT_SITE_SAVE, cpt_draft_get_record (draft), error);
}

guint32
cpt_cli_find_site_account (CptCli *cli, CptBoard *board, GError **error)
{
  return board != NULL ? cpt_board_find_account (board, cpt_cli_get_option (cli, "account"),
                                                 cpt_cli_get_option (cli, "currency"), error)
                       : CPT_NO_ACCOUNT;
}

static gboolean
settings (CptCli *cli, GError **error)
{
  gboolean changes = cpt_cli_get_option (cli, "set") != NULL;
  g_autoptr (CptBoard) board = cpt_cli_check_set_names (cli, CPT_TYPE_ACCOUNT_SETTINGS, error)
                                   ? cpt_cli_load_board (cli, changes, error)
                                   : NULL;
  guint32 account = cpt_cli_find_site_account (cli, board, error);

  if (account == CPT_NO_ACCOUNT)
    return FALSE;

  g_autoptr (CptAccountSettings) present = cpt_terms_dup_settings (
      cpt_board_get_terms (board), cpt_items_get_account (cpt_board_get_items (board), account));
  g_autoptr (CptDraft) draft = cpt_draft_new_for (present);
  return changes ? save (cli, draft, error) : cpt_cli_deliver_record (cli, g_steal_pointer (&present));
}

static gboolean
entries (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "date",   "reference", "ledger-account", "label", "debit",
                                         "credit", NULL };
  gboolean writes = cpt_cli_get_option (cli, "output") != NULL;
  CptExportFormat format = CPT_EXPORT_CSV;
  CptDate from = 0, to = 0;

  if (!cpt_cli_get_date (cli, "from", &from, error) || !cpt_cli_get_date (cli, "to", &to, error) ||
      (writes && !cpt_cli_get_format (cli, FALSE, &format, error)))
    return FALSE;
  if (to != 0 && to < from)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("The last day cannot come before the first."));

  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, writes, error);
  guint32 account = cpt_cli_find_site_account (cli, board, error);
  if (account == CPT_NO_ACCOUNT)
    return FALSE;
  cpt_postings_list_async (board, account, from, to, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptPostings) postings = cpt_postings_list_finish (cpt_wait (&cli->wait), error);
  if (postings == NULL || !cpt_postings_check (postings, error))
    return FALSE;

  g_autoptr (GListModel) lines = cpt_postings_list_lines (postings);
  g_autofree char *remarks = cpt_postings_dup_remarks (postings),
                  *totals = cpt_postings_describe_totals (postings);
  if (*remarks != '\0')
    cpt_cli_say ("%s", remarks);
  if (totals != NULL)
    cpt_cli_say ("%s", totals);
  return writes ? cpt_cli_export_with_totals (cli, lines, CPT_TYPE_POSTING_LINE,
                                              cpt_postings_get_totals (postings), error)
                : cpt_cli_deliver_list (cli, g_steal_pointer (&lines), columns);
}

static gboolean
list_categories (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name", "ledger-account", "income-account", NULL };
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);

  if (board == NULL)
    return FALSE;

  const GPtrArray *categories = cpt_board_get_terms (board)->categories;
  GListStore *rows = g_list_store_new (CPT_TYPE_CATEGORY);
  g_list_store_splice (rows, 0, 0, categories->pdata, categories->len);
  return cpt_cli_deliver_list (cli, G_LIST_MODEL (rows), columns);
}

static gboolean
add_category (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CATEGORY);

  cpt_draft_set_text (draft, "title", cli->arguments[0]);
  return cpt_cli_check_set_names (cli, CPT_TYPE_CATEGORY, error) && save (cli, draft, error);
}

/* Returns: (transfer full) (nullable) */
static CptCategory *
load_category (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, FALSE, error);
  CptCategory *found =
      board != NULL ? cpt_terms_find_category (cpt_board_get_terms (board), cli->arguments[0]) : NULL;

  if (board != NULL && found == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no category “%s”."), cli->arguments[0]);
  return found != NULL ? g_object_ref (found) : NULL;
}

static gboolean
edit_category (CptCli *cli, GError **error)
{
  g_autoptr (CptCategory) category =
      cpt_cli_check_set_names (cli, CPT_TYPE_CATEGORY, error) ? load_category (cli, error) : NULL;
  g_autoptr (CptDraft) draft = category != NULL ? cpt_draft_new_for (category) : NULL;

  return draft != NULL && save (cli, draft, error);
}

static gboolean
remove_category (CptCli *cli, GError **error)
{
  g_autoptr (CptCategory) category = load_category (cli, error);

  return category != NULL && cpt_cli_change_site (cli, CPT_SITE_REMOVE, category, error);
}

const CptVerb cpt_site_verbs[] = {
  { "reconciliation", "settings", "", "--account=IBAN [--currency=CODE] [--set=NAME=VALUE]",
    N_ ("Show or change how an account is reconciled"), settings, .makes_change = TRUE },
  { "reconciliation", "entries", "",
    "--account=IBAN [--currency=CODE] [--from=DATE] [--to=DATE] [--output=FILE] [--spreadsheet]",
    N_ ("List or export the accounting entries that the books lack"), entries },
  { "categories", "list", "", "", N_ ("List the categories of explanations and adjustments"),
    list_categories },
  { "categories", "add", "NAME", "[--set=NAME=VALUE]", N_ ("Add a category"), add_category,
    .makes_change = TRUE },
  { "categories", "edit", "ID", "--set=NAME=VALUE", N_ ("Rename a category, or give it its ledger accounts"),
    edit_category, .makes_change = TRUE },
  { "categories", "remove", "ID", "", N_ ("Remove a category that nothing uses"), remove_category,
    .makes_change = TRUE },
  { NULL },
};
