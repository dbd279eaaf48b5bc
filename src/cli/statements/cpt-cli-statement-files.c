/* The verbs that work on a statement file, with no profile. */

#include "cli/statements/cpt-cli-statement-files.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "formats/cpt-movement-list.h"
#include "formats/cpt-statement-export.h"

#define HINT_OPTIONS "[--account=IBAN] [--set=NAME=VALUE]"

static const char *const columns[] = { "booking-date", "value-date", "amount", "type", "label", NULL };

gboolean
cpt_cli_read_hints (CptCli *cli, CptDraft *draft, const char *const *options, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (!cpt_cli_apply_set (cli, draft, error))
    return FALSE;
  for (; *options != NULL; options++)
    if (cpt_cli_get_option (cli, *options) != NULL)
      cpt_draft_set_text (draft, *options, cpt_cli_get_option (cli, *options));
  return cpt_draft_check (draft, &problem) ||
         cpt_fail (error, CPT_ERROR_USAGE, "%s: %s", cpt_error_get_detail (problem, CPT_DETAIL_FIELD),
                   problem->message);
}

gboolean
cpt_cli_read_statement_hints (CptCli *cli, CptStatementHints **hints, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_STATEMENT_HINTS);

  *hints = NULL;
  if (!cpt_cli_read_hints (cli, draft, (const char *const[]){ "account", NULL }, error))
    return FALSE;
  if (cpt_draft_is_modified (draft))
    *hints = cpt_record_copy (cpt_draft_get_record (draft));
  return TRUE;
}

/* Returns: (transfer full) (nullable): the verb's file, whose warnings have been shown. */
static CptStatementFile *
load (CptCli *cli, GError **error)
{
  g_autoptr (GFile) source = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (CptStatementHints) hints = NULL;

  if (!cpt_cli_read_statement_hints (cli, &hints, error))
    return NULL;

  CptStatementFile *file = cpt_statement_file_load (source, hints, NULL, error);
  for (guint i = 0; file != NULL && i < cpt_statement_file_get_n_warnings (file); i++)
    cpt_cli_say (_ ("Warning: %s"), cpt_statement_file_get_warning (file, i)->message);
  return file;
}

static void
print_statement (CptCli *cli, CptStatementFile *file, const CptStatementData *data)
{
  g_autoptr (CptStatement) statement = cpt_statement_new (data);
  g_autoptr (GArray) positions = g_array_sized_new (FALSE, FALSE, sizeof (guint), data->n_movements);

  for (guint index = data->first_movement; positions->len < data->n_movements; index++)
    g_array_append_val (positions, index);

  g_autoptr (CptMovementList) movements = cpt_movement_list_new (file, positions);
  cpt_cli_print_record (cli, statement);
  if (data->n_movements > 0)
    putchar ('\n');
  cpt_cli_print_list (cli, G_LIST_MODEL (movements), columns);
}

static gboolean
read_file (CptCli *cli, GError **error)
{
  g_autoptr (CptStatementFile) file = load (cli, error);

  if (file == NULL)
    return FALSE;
  if (cli->json)
    cpt_statement_file_print_json (file, stdout);
  for (guint i = 0; !cli->json && i < cpt_statement_file_get_n_statements (file); i++)
    {
      if (i > 0)
        putchar ('\n');
      print_statement (cli, file, cpt_statement_file_get_statement (file, i));
    }
  return TRUE;
}

static gboolean
check_file (CptCli *cli, GError **error)
{
  g_autoptr (CptStatementFile) file = load (cli, error);

  if (file == NULL)
    return FALSE;

  guint n_statements = cpt_statement_file_get_n_statements (file);
  guint n_movements = cpt_statement_file_get_n_movements (file);
  gboolean is_balanced = cpt_statement_file_is_balanced (file);

  if (cli->json)
    printf ("{\"statements\": %u, \"transactions\": %u, \"balanced\": %s}\n", n_statements, n_movements,
            is_balanced ? "true" : "false");
  else
    printf (_ ("Statements: %u\nMovements: %u\nBalanced: %s\n"), n_statements, n_movements,
            is_balanced ? _ ("Yes") : _ ("No"));
  return TRUE;
}

static gboolean
convert_file (CptCli *cli, GError **error)
{
  g_autoptr (GFile) source = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (GFile) output = g_file_new_for_path (cpt_cli_get_option (cli, "output"));
  CptExportFormat format;

  if (!cpt_cli_get_format (cli, TRUE, &format, error))
    return FALSE;
  if (g_file_equal (source, output))
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("The export would replace the statement file itself. Choose another name."));

  g_autoptr (CptStatementFile) file = load (cli, error);
  g_autoptr (GArray) distinct = file != NULL ? cpt_statement_file_list_distinct_movements (file) : NULL;
  if (file == NULL || !cpt_statement_file_export (file, distinct, output, format, NULL, NULL, error))
    return FALSE;
  if (cli->json)
    printf ("{\"statements\": %u, \"transactions\": %u}\n", cpt_statement_file_get_n_statements (file),
            distinct != NULL ? distinct->len : cpt_statement_file_get_n_movements (file));
  return TRUE;
}

const CptVerb cpt_statement_file_verbs[] = {
  { "statements", "read", "FILE", HINT_OPTIONS, N_ ("Show the statements and movements of a file"), read_file,
    TRUE },
  { "statements", "check", "FILE", HINT_OPTIONS, N_ ("Check that a statement file is whole and balances"),
    check_file, TRUE },
  { "statements", "convert", "FILE", "--output=FILE [--spreadsheet] " HINT_OPTIONS,
    N_ ("Export a statement file as CSV, XLSX or OFX"), convert_file, TRUE },
  { NULL },
};
