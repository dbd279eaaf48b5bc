/* Users from and to tables. */

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/cpt-cli-areas.h"
#include "features/batch/cpt-user-batch.h"
#include "features/import/cpt-import.h"

#define MAX_WARNINGS 20

static gboolean
export_users (CptCli *cli, GError **error)
{
  g_autoptr (CptPagedList) users =
      cpt_users_service_list (cpt_desk_get_client (cli->desk, CPT_SERVICE_USERS), NULL);

  cpt_cli_say_waits (cli, CPT_SERVICE_USERS);
  return cpt_cli_export (cli, G_LIST_MODEL (users), CPT_TYPE_USER, error);
}

static gboolean
save_template (CptCli *cli, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cpt_cli_get_option (cli, "output"));
  CptExportFormat format;

  if (!cpt_cli_get_format (cli, FALSE, &format, error))
    return FALSE;
  cpt_import_save_template_async (file, format, cpt_wait_cb, &cli->wait);
  if (!cpt_import_save_finish (cpt_wait (&cli->wait), error))
    return FALSE;
  cpt_cli_print_saved (cli, file, 0);
  return TRUE;
}

/* Returns: (transfer full) (nullable) */
static CptImport *
load (CptCli *cli, GError **error)
{
  const char *order = cpt_cli_get_option (cli, "date-order");
  const CptChoice *choice = cpt_choice_find (cpt_date_orders, order);
  g_autoptr (GFile) file = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (JsonNode) choices = cpt_json_new_object ();

  if (order != NULL && choice == NULL)
    {
      cpt_fail (error, CPT_ERROR_USAGE, _ ("--date-order takes “day” or “month”."));
      return NULL;
    }
  cpt_json_set_string (choices, "date-order", choice != NULL ? choice->word : NULL);
  cpt_json_set (choices, "make-ids", cpt_json_new_boolean (cpt_cli_get_option (cli, "make-ids") != NULL));
  cpt_json_set (choices, "names-options", cpt_json_new_boolean (TRUE));
  cpt_import_load_async (file, choices, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptImport) import = cpt_import_load_finish (cpt_wait (&cli->wait), error);
  g_autofree char *ignored = import != NULL ? cpt_import_describe_ignored (import) : NULL;
  if (ignored != NULL)
    cpt_cli_say ("%s", ignored);
  if (import != NULL && cpt_import_lacks_ids (import))
    cpt_cli_say ("%s", _ ("Some rows have no id or no alias. Add --make-ids to have them made."));
  return import != NULL && cpt_import_check_columns (import, error) ? g_steal_pointer (&import) : NULL;
}

/* @n_warnings: (nullable): NULL for errors only. */
static void
say_problems (CptImportRow *row, guint *n_warnings)
{
  if (cpt_import_row_get_failure (row) != NULL)
    cpt_cli_say (_ ("Line %u: %s"), cpt_import_row_get_line (row), cpt_import_row_get_failure (row)->message);
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      const CptProblem *problem = cpt_import_row_get_problem (row, field);

      if (problem == NULL || (!problem->blocks && (n_warnings == NULL || ++*n_warnings > MAX_WARNINGS)))
        continue;

      g_autofree char *text = g_strdup_printf (problem->blocks ? _ ("%s: %s") : _ ("%s: warning: %s"),
                                               cpt_import_field_get (field)->name, problem->message);
      cpt_cli_say (_ ("Line %u: %s"), cpt_import_row_get_line (row), text);
    }
}

/* These are never cut short, as the warnings of cells are. */
static void
say_doubts (CptImport *import)
{
  GListModel *rows = cpt_import_get_rows (import);
  g_autofree char *doubts = cpt_import_describe_doubts (import);

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (rows, i);
      g_auto (GStrv) warnings = cpt_import_row_dup_warnings (row);

      for (char **warning = warnings; *warning != NULL; warning++)
        cpt_cli_say (_ ("Line %u: %s"), cpt_import_row_get_line (row), *warning);
    }
  if (doubts != NULL)
    cpt_cli_say ("%s", doubts);
}

/* Says each problem. Returns: (transfer full): the users that are ready. */
static GListModel *
preview (CptImport *import)
{
  GListModel *rows = cpt_import_get_rows (import);
  GListStore *ready = g_list_store_new (CPT_TYPE_USER);
  guint n_warnings = 0;

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (rows, i);

      say_problems (row, &n_warnings);
      if (!cpt_import_row_has_failed (row))
        g_list_store_append (ready, cpt_import_row_get_user (row));
    }
  if (n_warnings > MAX_WARNINGS)
    cpt_cli_say (ngettext ("%u more warning is not shown.", "%u more warnings are not shown.",
                           n_warnings - MAX_WARNINGS),
                 n_warnings - MAX_WARNINGS);
  if (cpt_import_doubts_dates (import))
    cpt_cli_say ("%s", _ ("Say how to read the dates with --date-order day or --date-order month."));
  if (g_list_model_get_n_items (rows) == 0)
    cpt_cli_say ("%s", _ ("The file has no row below its header."));
  return G_LIST_MODEL (ready);
}

/* Ends with the counts: as the error when a row failed. */
static gboolean
conclude (CptImport *import, GError **error)
{
  CptImportCounts counts = cpt_import_count (import);
  g_autofree char *summary = cpt_import_describe (import);

  if (counts.n_failed > 0)
    return cpt_fail (error,
                     counts.of_state[CPT_ROW_UNKNOWN] > 0 ? CPT_ERROR_OUTCOME_UNKNOWN : CPT_ERROR_INVALID,
                     "%s", summary);
  if (*summary != '\0')
    cpt_cli_say ("%s", summary);
  return TRUE;
}

static void
print_outcomes (CptCli *cli, CptImport *import)
{
  GListModel *rows = cpt_import_get_rows (import);
  g_autoptr (JsonNode) outcomes = cpt_json_new_array ();

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (rows, i);
      JsonNode *outcome = cpt_json_new_object ();

      if (cpt_import_row_get_state (row) > CPT_ROW_INVALID)
        say_problems (row, NULL);
      cpt_json_set_int (outcome, "line", cpt_import_row_get_line (row));
      cpt_json_set_string (outcome, "id", cpt_record_get_text (cpt_import_row_get_user (row), "id"));
      cpt_json_set_string (outcome, "outcome", cpt_row_states[cpt_import_row_get_state (row)].word);
      cpt_import_row_add_doubts_to_json (row, outcome);
      cpt_json_add (outcomes, outcome);
    }
  if (cli->json)
    cpt_cli_print_json (outcomes);
}

/* The outcome of the import matters more than this file, so its failure is only said. */
static void
save_failed (CptCli *cli, CptImport *import, const char *path, CptExportFormat format)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GError) error = NULL;

  if (cpt_import_count (import).n_failed == 0)
    return;
  cpt_import_save_failed_async (import, file, format, cpt_wait_cb, &cli->wait);
  if (cpt_import_save_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say (_ ("The failed rows are in %s, with their reasons."), name);
  else
    cpt_cli_say ("%s", error->message);
}

static gboolean
progress_cb (gpointer import)
{
  g_autofree char *summary = cpt_import_describe (import);

  if (isatty (STDERR_FILENO))
    fprintf (stderr, "\033[K%s\r", summary);
  return G_SOURCE_CONTINUE;
}

static void
stopping_cb (GCancellable *cancellable, gpointer user_data)
{
  cpt_cli_say ("%s", _ ("Stopping once the service has answered the requests under way…"));
}

static gboolean
send_rows (CptCli *cli, CptImport *import, const char *failed_path, CptExportFormat format, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) stop = NULL;
  guint timer = g_timeout_add_seconds (1, progress_cb, import);

  g_signal_connect (cancellable, "cancelled", G_CALLBACK (stopping_cb), NULL);
  cpt_import_send_async (import, cli->desk, cancellable, cpt_wait_cb, &cli->wait);
  cpt_import_send_finish (cpt_cli_wait_cancellable (cli, cancellable), &stop);
  g_source_remove (timer);
  if (isatty (STDERR_FILENO))
    fputs ("\033[K", stderr);
  print_outcomes (cli, import);
  save_failed (cli, import, failed_path, format);
  if (stop == NULL)
    return conclude (import, error);

  g_autofree char *summary = cpt_import_describe (import);
  cpt_cli_say ("%s\n%s", summary, _ ("Import the same file again to go on. Nobody will be created twice."));
  if (cpt_import_count (import).of_state[CPT_ROW_UNKNOWN] > 0)
    return cpt_fail (error, CPT_ERROR_OUTCOME_UNKNOWN, "%s", stop->message);
  g_propagate_error (error, g_steal_pointer (&stop));
  return FALSE;
}

static gboolean
find_namesakes (CptCli *cli, CptImport *import, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  cpt_cli_say_waits (cli, CPT_SERVICE_USERS);
  cpt_import_find_namesakes_async (import, cli->desk, cancellable, cpt_wait_cb, &cli->wait);
  if (cpt_import_find_namesakes_finish (cpt_cli_wait_cancellable (cli, cancellable), error))
    return TRUE;
  print_outcomes (cli, import);
  return FALSE;
}

static gboolean
check_failed_path (CptCli *cli, const char *path, CptExportFormat *format, GError **error)
{
  g_autoptr (GFile) source = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (GFile) failed = g_file_new_for_path (path);

  if (g_file_equal (source, failed))
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("The failed rows would replace the imported file itself. Choose another name."));
  return cpt_export_format_from_name (path, TRUE, format, error) &&
         cpt_export_format_check_table (*format, error);
}

static gboolean
import_users (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id",    "name",     "birth-date", "email",
                                         "phone", "zip-code", "city",       NULL };
  gboolean is_dry = cpt_cli_get_option (cli, "dry-run") != NULL;
  const char *given = cpt_cli_get_option (cli, "failed");
  g_autofree char *failed_path =
      given != NULL ? g_strdup (given) : g_strconcat (cli->arguments[0], ".failed.csv", NULL);
  CptExportFormat format = CPT_EXPORT_SPREADSHEET_CSV;

  if (!check_failed_path (cli, failed_path, &format, error) || (!is_dry && !cpt_cli_can_confirm (cli, error)))
    return FALSE;

  g_autoptr (CptImport) import = load (cli, error);
  if (import == NULL)
    return FALSE;

  g_autoptr (GListModel) ready = preview (import);
  guint n_ready = g_list_model_get_n_items (ready);
  g_autofree char *count = cpt_format_count (n_ready);
  g_autofree char *question =
      g_strdup_printf (ngettext ("Create %s user?", "Create %s users?", n_ready), count);
  if (!is_dry && !find_namesakes (cli, import, error))
    return FALSE;
  say_doubts (import);
  if (!is_dry)
    return (n_ready == 0 || cpt_cli_confirm (cli, question, error)) &&
           send_rows (cli, import, failed_path, format, error);

  cpt_cli_print_list (cli, ready, columns);
  if (given != NULL)
    save_failed (cli, import, failed_path, format);
  return conclude (import, error);
}

const CptVerb cpt_user_file_verbs[] = {
  { "users", "import", "FILE", "[--dry-run] [--date-order=ORDER] [--make-ids] [--failed=FILE]",
    N_ ("Create the users of a CSV or XLSX file"), import_users, .makes_change = TRUE },
  { "users", "export", "", "--output=FILE [--spreadsheet]", N_ ("Save all users as CSV or XLSX"),
    export_users },
  { "users", "template", "", "--output=FILE [--spreadsheet]", N_ ("Save an empty file to fill in and import"),
    save_template, TRUE },
  { NULL },
};
