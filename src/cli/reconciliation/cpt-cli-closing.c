#include <glib/gi18n.h>
#include <stdio.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-review.h"
#include "cli/reconciliation/cpt-cli-board.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "features/reconciliation/closing/cpt-period-close.h"
#include "features/reconciliation/closing/cpt-period-export.h"
#include "record/cpt-record-json.h"

static const char *const figures[] = { "account",
                                       "to",
                                       "state",
                                       "bank-balance",
                                       "books-only",
                                       "corrected-bank-balance",
                                       "books-balance",
                                       "bank-only",
                                       "corrected-books-balance",
                                       "difference",
                                       "carried-count",
                                       "open-count",
                                       "prepared-by",
                                       "reviewed-by",
                                       NULL };

/* Returns: (transfer none) (nullable) */
static const char *
find_account_key (CptCli *cli, CptBoard *board, GError **error)
{
  guint32 account = board == NULL ? CPT_NO_ACCOUNT
                                  : cpt_board_find_account (board, cpt_cli_get_option (cli, "account"),
                                                            cpt_cli_get_option (cli, "currency"), error);

  return account != CPT_NO_ACCOUNT ? cpt_items_get_account (cpt_board_get_items (board), account)->key : NULL;
}

static CptPeriodReport *
ask (CptCli *cli, const CptReportQuery *query, GError **error)
{
  cpt_period_report_load_async (cli->desk, query, NULL, cpt_wait_cb, &cli->wait);
  return cpt_period_report_load_finish (cpt_wait (&cli->wait), error);
}

static CptPeriodReport *
load_report (CptCli *cli, gboolean changes, GError **error)
{
  CptDate day = 0;
  g_autoptr (CptBoard) board =
      cpt_cli_get_date (cli, "to", &day, error) ? cpt_cli_load_board (cli, changes, error) : NULL;
  const char *key = find_account_key (cli, board, error);

  return key != NULL ? ask (cli, &(CptReportQuery){ board, key, day }, error) : NULL;
}

/* The items are printed one at a time, since there may be a million. */
static void
print_json (CptPeriodReport *report)
{
  static const char *const members[] = {
    [CPT_SIDE_BANK] = "bank-only-items", [CPT_SIDE_BOOKS] = "books-only-items"
  };
  g_autoptr (JsonNode) object = cpt_record_to_public (report);
  g_autoptr (GString) out = g_string_new (NULL);

  cpt_json_append (out, object);
  fwrite (out->str, 1, out->len - 1, stdout);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    {
      g_autoptr (GListModel) lines = cpt_period_report_list_lines (report, side);

      printf (",\"%s\":[", members[side]);
      for (guint i = 0; i < g_list_model_get_n_items (lines); i++)
        {
          g_autoptr (CptLineRecord) line = g_list_model_get_item (lines, i);
          g_autoptr (JsonNode) item = cpt_record_to_public (line);

          cpt_json_append (g_string_assign (out, i > 0 ? "," : ""), item);
          fwrite (out->str, 1, out->len, stdout);
        }
      putchar (']');
    }
  puts ("}");
}

static void
print_text (CptCli *cli, CptPeriodReport *report)
{
  static const char *const columns[] = { "date",   "age",      "label",   "reference",
                                         "amount", "standing", "remarks", NULL };
  g_autoptr (CptPeriodReport) shown = g_object_new (CPT_TYPE_PERIOD_REPORT, NULL);

  for (guint i = 0; figures[i] != NULL; i++)
    if (cpt_record_has (report, figures[i]))
      cpt_record_set_value (shown, figures[i], cpt_record_get_value (report, figures[i]));
  cpt_cli_print_record (cli, shown);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    {
      g_autoptr (GListModel) lines = cpt_period_report_list_lines (report, side);

      if (g_list_model_get_n_items (lines) == 0)
        continue;
      printf ("\n%s\n", cpt_side_get_title (side));
      cpt_cli_print_list (cli, lines, columns);
    }
}

static gboolean
save (CptCli *cli, CptPeriodReport *report, GFile *file, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  cpt_period_export_async (report, file, cancellable, cpt_wait_cb, &cli->wait);
  if (!cpt_period_export_finish (cpt_cli_wait_cancellable (cli, cancellable), error))
    return FALSE;
  cpt_cli_log_export (cli, CPT_EXPORTED_PERIOD_REPORT, NULL);
  cpt_cli_print_saved (cli, file, -1);
  return TRUE;
}

/* @period: or 0 for the account and the day of the options. */
static gboolean
deliver (CptCli *cli, gint64 period, GError **error)
{
  const char *output = cpt_cli_get_option (cli, "output");
  g_autoptr (GFile) file = output != NULL ? g_file_new_for_path (output) : NULL;

  if (file != NULL && !cpt_period_export_check_file (file, error))
    return FALSE;

  g_autoptr (CptPeriodReport) report =
      period != 0 ? ask (cli, &(CptReportQuery){ .period = period }, error) : load_report (cli, FALSE, error);
  if (report == NULL || (file != NULL && !save (cli, report, file, error)))
    return FALSE;
  if (file == NULL && cli->json)
    print_json (report);
  else if (file == NULL)
    print_text (cli, report);

  g_autoptr (GPtrArray) obstacles = cpt_record_list_to_array (cpt_record_get_list (report, "obstacles"));
  for (guint i = 0; i < obstacles->len; i++)
    cpt_cli_say ("%s", cpt_record_get_text (obstacles->pdata[i], "message"));
  return TRUE;
}

static gboolean
report (CptCli *cli, GError **error)
{
  return deliver (cli, 0, error);
}

static gboolean
statement (CptCli *cli, GError **error)
{
  gint64 id = -1;

  g_ascii_string_to_signed (cli->arguments[0], 10, 1, G_MAXINT32, &id, NULL);
  cpt_cli_catch_up_to_read (cli);
  return deliver (cli, id > 0 ? id : -1, error);
}

static gboolean
close_period (CptCli *cli, GError **error)
{
  g_autoptr (CptPeriodReport) seen = cpt_cli_can_confirm (cli, error) ? load_report (cli, TRUE, error) : NULL;

  if (seen == NULL || !cpt_period_report_check_closable (seen, error))
    return FALSE;
  if (cpt_cli_get_option (cli, "yes") == NULL)
    cpt_cli_say_fields (seen, figures);
  if (!cpt_cli_confirm (cli, _ ("Close this period?"), error))
    return FALSE;
  cpt_period_close_async (cli->desk, seen, 0, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_period_close_finish (cpt_wait (&cli->wait), error));
}

static gboolean
reopen (CptCli *cli, GError **error)
{
  g_autoptr (CptBoard) board = cpt_cli_load_board (cli, TRUE, error);
  const char *key = find_account_key (cli, board, error);

  if (key == NULL)
    return FALSE;
  cpt_period_reopen_async (cli->desk, key, 0, cpt_cli_get_option (cli, "reason"), cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_period_reopen_finish (cpt_wait (&cli->wait), error));
}

static gboolean
is_on (CptAccountPeriod *period, CptBoard *board, const GArray *accounts)
{
  guint32 account = cpt_items_find_account (cpt_board_get_items (board),
                                            cpt_account_period_get_column (period, "account_key"));

  for (guint i = 0; i < accounts->len; i++)
    if (g_array_index (accounts, guint32, i) == account)
      return TRUE;
  return FALSE;
}

static gboolean
periods (CptCli *cli, GError **error)
{
  static const char *const columns[] = {
    "id",           "account",       "from",        "to",          "state",
    "bank-balance", "carried-count", "prepared-by", "reviewed-by", NULL
  };
  g_autoptr (CptBoard) board =
      cpt_cli_get_option (cli, "account") != NULL ? cpt_cli_load_board (cli, FALSE, error) : NULL;
  g_autoptr (GArray) accounts = NULL;

  if (*error != NULL || !cpt_cli_get_accounts (cli, board, &accounts, error))
    return FALSE;
  cpt_periods_list_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) listed = cpt_periods_list_finish (cpt_wait (&cli->wait), error);
  g_autoptr (GPtrArray) all = cpt_record_list_to_array (listed);
  g_autoptr (GListStore) kept = g_list_store_new (CPT_TYPE_ACCOUNT_PERIOD);
  for (guint i = 0; i < all->len; i++)
    if (accounts == NULL || is_on (all->pdata[i], board, accounts))
      g_list_store_append (kept, all->pdata[i]);
  if (listed != NULL)
    cpt_cli_print_list (cli, G_LIST_MODEL (kept), columns);
  return listed != NULL;
}

const CptVerb cpt_closing_verbs[] = {
  { "reconciliation", "report", "", "--account=IBAN --to=DATE [--currency=CODE] [--output=FILE]",
    N_ ("Draw up an account’s reconciliation statement"), report },
  { "reconciliation", "close", "", "--account=IBAN --to=DATE [--currency=CODE] [--yes]",
    N_ ("Sign and lock an account up to a day"), close_period, .makes_change = TRUE },
  { "reconciliation", "reopen", "", "--account=IBAN --reason=TEXT [--currency=CODE]",
    N_ ("Reopen an account’s latest period"), reopen, .makes_change = TRUE },
  { "reconciliation", "periods", "", "[--account=IBAN]", N_ ("List the periods that were closed"), periods },
  { "reconciliation", "statement", "ID", "[--output=FILE]",
    N_ ("Give the statement that a period was closed with"), statement },
  { NULL },
};
