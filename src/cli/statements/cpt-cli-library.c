/* The verbs of the library. */

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/reconciliation/cpt-cli-states.h"
#include "cli/statements/cpt-cli-statement-files.h"
#include "cli/statements/cpt-cli-statements.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "desk/cpt-team.h"
#include "services/statements/cpt-cash-position.h"
#include "services/statements/cpt-library-changes.h"
#include "store/library/cpt-movement-results.h"

#define DEFAULT_LIMIT "100"

/* The first verb to open an upgraded library says what changed in it. Whatever stops that stops the verb too.
 */
static CptLibrary *
open_library (CptCli *cli)
{
  cpt_library_log_changes_async (cli->desk, cpt_wait_cb, &cli->wait);

  g_auto (GStrv) corrections = cpt_library_log_changes_finish (cpt_wait (&cli->wait), NULL);
  for (guint i = 0; corrections != NULL && corrections[i] != NULL; i++)
    cpt_cli_say ("%s", corrections[i]);
  return cpt_desk_get_library (cli->desk);
}

/* Returns: whether the file failed. */
static gboolean
tell_report (CptImportReport *report, GListStore *kept)
{
  CptImportOutcome outcome = cpt_record_get_choice (report, "outcome");
  GListModel *warnings = cpt_record_get_list (report, "warnings");
  g_autoptr (GFile) file = g_file_new_for_uri (cpt_record_get_text (report, "uri"));
  g_autoptr (GFile) here = g_file_new_for_path (".");
  g_autofree char *relative = g_file_get_relative_path (here, file);
  g_autofree char *path = g_filename_display_name (relative != NULL ? relative : g_file_peek_path (file));

  for (guint i = 0; i < g_list_model_get_n_items (warnings); i++)
    {
      g_autoptr (CptLibraryNotice) warning = g_list_model_get_item (warnings, i);
      g_autofree char *line = g_strdup_printf (_ ("%s: %s"), path, cpt_record_get_text (warning, "message"));

      cpt_cli_say (_ ("Warning: %s"), line);
    }
  if (cpt_record_has (report, "message"))
    cpt_cli_say (_ ("%s: %s"), path, cpt_record_get_text (report, "message"));
  else
    g_list_store_append (kept, report);
  return outcome == CPT_IMPORT_FAILED || outcome == CPT_IMPORT_QUESTION;
}

static gboolean
import_files (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "file", "statements", "added", "known", "outcome", NULL };
  g_autoptr (GListStore) reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT),
                         kept = g_list_store_new (CPT_TYPE_IMPORT_REPORT);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (CptStatementHints) hints = NULL;
  guint n_failed = 0;

  if (!cpt_cli_read_statement_hints (cli, &hints, error) || !cpt_cli_catch_up_to_change (cli, error))
    return FALSE;
  for (const char *const *path = cli->arguments; *path != NULL; path++)
    g_ptr_array_add (files, g_file_new_for_path (*path));
  open_library (cli);
  cpt_library_add_files_async (cli->desk, files, hints, CPT_ADD_PLAINLY, reports, NULL, cpt_wait_cb,
                               &cli->wait);

  /* Alone, only the journal can fail the call, and the files are in all the same. */
  g_autoptr (GError) unlogged = NULL;
  cpt_library_add_files_finish (cpt_wait (&cli->wait),
                                cpt_desk_get_team (cli->desk) != NULL ? error : &unlogged);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (reports)); i++)
    {
      g_autoptr (CptImportReport) report = g_list_model_get_item (G_LIST_MODEL (reports), i);

      n_failed += tell_report (report, kept);
    }
  if (g_list_model_get_n_items (G_LIST_MODEL (kept)) > 0)
    {
      if (unlogged != NULL)
        cpt_cli_say (_ ("Warning: %s"), unlogged->message);
      cpt_cli_print_list (cli, G_LIST_MODEL (kept), columns);
    }
  if (*error != NULL)
    return FALSE;
  if (n_failed == 0 && g_list_model_get_n_items (G_LIST_MODEL (kept)) == 0)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("No statement was found."));
  return n_failed == 0 ||
         cpt_fail (error, CPT_ERROR_UNREADABLE,
                   ngettext ("%u file was not added.", "%u files were not added.", n_failed), n_failed);
}

/* Returns: (transfer full) (nullable) */
static CptMovementResults *
find_movements (CptCli *cli, guint n_first, GError **error)
{
  g_autoptr (CptMovementQuery) query = cpt_cli_read_query (cli, CPT_TYPE_MOVEMENT_QUERY, error);

  if (query == NULL)
    return NULL;
  cpt_record_set_text (query, "words", cli->arguments[0]);
  cpt_cli_catch_up_to_read (cli);
  cpt_library_search_async (open_library (cli), query, n_first, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptMovementResults) results = cpt_library_search_finish (cpt_wait (&cli->wait), error);
  return results != NULL && cpt_cli_add_states (cli, results, error) ? g_steal_pointer (&results) : NULL;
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
  static const char *const columns[] = { "booking-date", "account", "amount",        "label",
                                         "counterparty", "state",   "deletion-name", NULL };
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
  static const char *const columns[] = { "account", "nickname",  "holder", "balance-date",
                                         "balance", "attention", "delay",  NULL };

  cpt_cli_catch_up_to_read (cli);
  cpt_library_list_accounts_async (open_library (cli), NULL, cpt_wait_cb, &cli->wait);

  GListModel *accounts = cpt_library_list_accounts_finish (cpt_wait (&cli->wait), error);
  if (accounts != NULL)
    cpt_cash_position_assess (accounts, cpt_date_today ());
  return cpt_cli_deliver_list (cli, accounts, columns);
}

/* Returns: (transfer full) (nullable) */
static GListModel *
load_files (CptCli *cli, GError **error)
{
  cpt_library_list_files_async (open_library (cli), NULL, cpt_wait_cb, &cli->wait);
  return cpt_library_list_files_finish (cpt_wait (&cli->wait), error);
}

static gboolean
list_files (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name",           "account",  "from",
                                         "to", "movement-count", "standing", NULL };

  cpt_cli_catch_up_to_read (cli);
  return cpt_cli_deliver_list (cli, load_files (cli, error), columns);
}

/* Returns: (transfer full) (nullable): the file that the verb's argument names. */
static CptLibraryFile *
find_file (CptCli *cli, GError **error)
{
  g_autoptr (GListModel) files = load_files (cli, error);
  gint64 id = 0;

  g_ascii_string_to_signed (cli->arguments[0], 10, 1, G_MAXINT64, &id, NULL);
  for (guint i = 0; files != NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (CptLibraryFile) file = g_list_model_get_item (files, i);

      if (cpt_record_get_int (file, "id") == id)
        return g_steal_pointer (&file);
    }
  if (files != NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no such file."));
  return NULL;
}

static gboolean
change (CptCli *cli, CptLibraryChoice choice, CptLibraryFile *file, GError **error)
{
  cpt_library_change_async (cli->desk, choice, cpt_record_get_int (file, "id"), cpt_wait_cb, &cli->wait);
  return cpt_library_change_finish (cpt_wait (&cli->wait), error);
}

static gboolean
remove_file (CptCli *cli, GError **error)
{
  g_autoptr (CptLibraryFile) file =
      cpt_cli_can_confirm (cli, error) && cpt_cli_catch_up_to_change (cli, error) ? find_file (cli, error)
                                                                                  : NULL;

  if (file == NULL)
    return FALSE;

  g_autofree char *question =
      g_strdup_printf (_ ("Take “%s” out of the library?"), cpt_record_get_text (file, "name"));
  return cpt_cli_confirm (cli, question, error) && change (cli, CPT_LIBRARY_REMOVE_FILE, file, error) &&
         cpt_cli_deliver_record (cli, g_steal_pointer (&file));
}

static gboolean
prefer_file (CptCli *cli, GError **error)
{
  g_autoptr (CptLibraryFile) file = cpt_cli_catch_up_to_change (cli, error) ? find_file (cli, error) : NULL;

  return file != NULL && change (cli, CPT_LIBRARY_PREFER_FILE, file, error) &&
         cpt_cli_deliver_record (cli, find_file (cli, error));
}

const CptVerb cpt_library_verbs[] = {
  { "library", "import", "FILE...", "[--account=IBAN] [--set=NAME=VALUE]",
    N_ ("Add statement files, or folders of them, to the library"), import_files, .makes_change = TRUE },
  { "library", "search", "TEXT", "[--limit=N] [--states] [--from=DATE] [--to=DATE] [--set=NAME=VALUE]",
    N_ ("Find movements in the library, the newest first"), search_library },
  { "library", "export", "TEXT",
    "--output=FILE [--spreadsheet] [--states] [--from=DATE] [--to=DATE] [--set=NAME=VALUE]",
    N_ ("Save all that a search finds as CSV, XLSX or OFX"), export_library },
  { "library", "accounts", "", "", N_ ("List the library’s accounts with their balances"), list_accounts },
  { "library", "files", "", "", N_ ("List the library’s files"), list_files },
  { "library", "remove", "ID", "[--yes]", N_ ("Take a file out of the library"), remove_file,
    .makes_change = TRUE },
  { "library", "prefer", "ID", "", N_ ("Follow this file where statements contradict each other"),
    prefer_file, .makes_change = TRUE },
  { NULL },
};
