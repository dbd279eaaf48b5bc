/* The verbs of the statements service. */

#include <glib/gi18n.h>
#include <string.h>

#include "cli/cpt-cli-areas.h"
#include "cli/statements/cpt-cli-statements.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-sync.h"

static CptStatementsService *
get_service (CptCli *cli)
{
  return cpt_desk_get_client (cli->desk, CPT_SERVICE_STATEMENTS);
}

gpointer
cpt_cli_read_query (CptCli *cli, GType type, GError **error)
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
  g_autoptr (CptBankStatementQuery) query = cpt_cli_read_query (cli, CPT_TYPE_BANK_STATEMENT_QUERY, error);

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
  g_autoptr (CptBankStatementQuery) query = cpt_cli_read_query (cli, CPT_TYPE_BANK_STATEMENT_QUERY, error);
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  if (query == NULL || !cpt_cli_catch_up_to_change (cli, error))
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
  { NULL },
};
