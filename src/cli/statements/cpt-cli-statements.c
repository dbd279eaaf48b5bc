/* The verbs of the statements service and of the library. */

#include <glib/gi18n.h>
#include <string.h>

#include "cli/cpt-cli-areas.h"
#include "core/cpt-text.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-sync.h"
#include "store/library/cpt-movement-results.h"

#define DEFAULT_LIMIT "100"

static CptStatementsService *
get_service (CptCli *cli)
{
  return cpt_desk_get_client (cli->desk, CPT_SERVICE_STATEMENTS);
}

/* Returns: (transfer full) (nullable): a query of @type, from --from, --to and --set. */
static gpointer
read_query (CptCli *cli, GType type, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (type);
  CptRecord *query = cpt_draft_get_record (draft);
  CptDate from = 0, to = 0;

  if (!cpt_cli_get_date (cli, "from", &from, error) || !cpt_cli_get_date (cli, "to", &to, error))
    return NULL;
  cpt_record_set_date (query, "from", from);
  cpt_record_set_date (query, "to", to);
  return cpt_cli_apply_set (cli, draft, error) && cpt_draft_check (draft, error) ? g_object_ref (query)
                                                                                 : NULL;
}

static void
print_warnings (GListModel *notices)
{
  for (guint i = 0; i < g_list_model_get_n_items (notices); i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);

      cpt_cli_say (_ ("Warning: %s"), cpt_record_get_text (notice, "message"));
    }
}

static gboolean
search_service (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id",        "received-at",  "state",         "company", "account",
                                         "period-to", "transactions", "error-message", NULL };
  g_autoptr (CptBankStatementQuery) query = read_query (cli, CPT_TYPE_BANK_STATEMENT_QUERY, error);

  g_autoptr (CptPagedList) found =
      query != NULL ? cpt_statements_service_search (get_service (cli), query) : NULL;

  return found != NULL && cpt_cli_print_pages (cli, found, columns, error);
}

static gboolean
list_deleted (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "booking-date", "deleted-at", "amount", "label", NULL };

  g_autoptr (CptPagedList) deleted =
      cpt_statements_service_list_deleted (get_service (cli), cli->arguments[0], NULL, FALSE);

  return cpt_cli_print_pages (cli, deleted, columns, error);
}

static gboolean
download (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "path", "transactions", NULL };
  g_autoptr (GFile) folder = g_file_new_for_path (cpt_cli_get_option (cli, "output"));

  cpt_statements_service_download_async (get_service (cli), cli->arguments[0],
                                         cpt_cli_get_option (cli, "zip") != NULL, NULL, cpt_wait_cb,
                                         &cli->wait);

  g_autoptr (GListModel) files = cpt_statements_service_download_finish (cpt_wait (&cli->wait), error);
  if (files == NULL)
    return FALSE;
  cpt_attachments_save_async (files, folder, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) notices = cpt_attachments_save_finish (cpt_wait (&cli->wait), error);
  if (notices == NULL)
    return FALSE;
  cpt_cli_log_export (cli, CPT_EXPORTED_STATEMENT_ORIGINAL, NULL);
  print_warnings (notices);
  cpt_cli_print_list (cli, files, columns);
  return TRUE;
}

static gboolean
sync_library (CptCli *cli, GError **error)
{
  g_autoptr (CptBankStatementQuery) query = read_query (cli, CPT_TYPE_BANK_STATEMENT_QUERY, error);
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  if (query == NULL)
    return FALSE;
  cpt_cli_say_waits (cli, CPT_SERVICE_STATEMENTS);
  cpt_sync_run_async (cli->desk, query, report, NULL, cpt_wait_cb, &cli->wait);

  gboolean is_complete = cpt_sync_run_finish (cpt_wait (&cli->wait), error);
  print_warnings (cpt_record_get_list (report, "warnings"));
  if (!cli->json)
    cpt_record_set_list (report, "warnings", NULL);
  if (cpt_record_has (report, "missing"))
    cpt_cli_print_record (cli, report);
  return is_complete;
}

/* Each file goes in whole or not at all, and one that is broken does not hold the others back. */
static gboolean
import_files (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "file", "statements", "added", "known", NULL };
  g_autoptr (GListStore) reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);
  guint n_failed = 0;

  for (const char *const *path = cli->arguments; *path != NULL; path++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (*path);
      g_autoptr (GError) problem = NULL;

      cpt_library_add_file_async (cpt_desk_get_library (cli->desk), file, NULL, cpt_wait_cb, &cli->wait);

      g_autoptr (CptImportReport) report = cpt_library_add_finish (cpt_wait (&cli->wait), &problem);
      if (report == NULL)
        {
          cpt_cli_say (_ ("%s: %s"), *path, problem->message);
          n_failed++;
          continue;
        }
      print_warnings (cpt_record_get_list (report, "warnings"));
      g_list_store_append (reports, report);
    }
  if (g_list_model_get_n_items (G_LIST_MODEL (reports)) > 0)
    cpt_cli_print_list (cli, G_LIST_MODEL (reports), columns);
  return n_failed == 0 ||
         cpt_fail (error, CPT_ERROR_UNREADABLE,
                   ngettext ("%u file was not added.", "%u files were not added.", n_failed), n_failed);
}

/* Returns: (transfer full) (nullable) */
static CptMovementResults *
find_movements (CptCli *cli, guint n_first, GError **error)
{
  g_autoptr (CptMovementQuery) query = read_query (cli, CPT_TYPE_MOVEMENT_QUERY, error);

  if (query == NULL)
    return NULL;
  cpt_record_set_text (query, "words", cli->arguments[0]);
  cpt_library_search_async (cpt_desk_get_library (cli->desk), query, n_first, NULL, cpt_wait_cb, &cli->wait);
  return cpt_library_search_finish (cpt_wait (&cli->wait), error);
}

static gboolean
export_library (CptCli *cli, GError **error)
{
  g_autoptr (CptMovementResults) results = find_movements (cli, 0, error);

  return results != NULL && cpt_cli_export (cli, G_LIST_MODEL (results), CPT_TYPE_LIBRARY_MOVEMENT, error);
}

static gboolean
search_library (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "booking-date", "account",       "amount", "label",
                                         "counterparty", "deletion-name", NULL };
  const char *given = cpt_cli_get_option (cli, "limit");
  guint64 limit;

  if (!g_ascii_string_to_unsigned (given != NULL ? given : DEFAULT_LIMIT, 10, 0, G_MAXUINT64, &limit, NULL))
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("--limit takes a whole number."));

  g_autoptr (CptMovementResults) results = find_movements (cli, MIN (limit, G_MAXUINT), error);
  if (results == NULL)
    return FALSE;
  cpt_cli_print_list (cli, cpt_movement_results_get_first (results), columns);
  if (!cli->json)
    {
      guint n_found = g_list_model_get_n_items (G_LIST_MODEL (results));
      g_autofree char *count = cpt_format_count (n_found);
      g_autofree char *totals = cpt_movement_results_describe_totals (results);

      cpt_cli_say (ngettext ("%s movement", "%s movements", n_found), count);
      if (*totals != '\0')
        cpt_cli_say ("%s", totals);
    }
  return TRUE;
}

static gboolean
list_accounts (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "account", "holder", "balance-date", "balance", NULL };

  cpt_library_list_accounts_async (cpt_desk_get_library (cli->desk), NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_library_list_accounts_finish (cpt_wait (&cli->wait), error), columns);
}

const CptVerb cpt_statements_verbs[] = {
  { "statements", "search", "", "--from=DATE --to=DATE [--set=NAME=VALUE]",
    N_ ("List the statements that the service received on those days"), search_service },
  { "statements", "download", "ID", "--output=DIR [--zip]",
    N_ ("Save the files of a statement, without replacing any"), download },
  { "statements", "deleted", "ID", "", N_ ("List the movements that the bank deleted before this statement"),
    list_deleted },
  { "statements", "sync", "", "--from=DATE --to=DATE [--set=NAME=VALUE]",
    N_ ("Add to the library the statements of those days that it lacks"), sync_library,
    .makes_change = TRUE },
  { "library", "import", "FILE...", "", N_ ("Add statement files to the library"), import_files,
    .makes_change = TRUE },
  { "library", "search", "TEXT", "[--limit=N] [--from=DATE] [--to=DATE] [--set=NAME=VALUE]",
    N_ ("Find movements in the library, the newest first"), search_library },
  { "library", "export", "TEXT", "--output=FILE [--spreadsheet] [--from=DATE] [--to=DATE] [--set=NAME=VALUE]",
    N_ ("Save all that a search finds as CSV, XLSX or OFX"), export_library },
  { "library", "accounts", "", "", N_ ("List the library’s accounts with their balances"), list_accounts },
  { NULL },
};
