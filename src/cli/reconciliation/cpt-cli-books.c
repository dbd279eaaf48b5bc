/* The verbs of the books. */

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/statements/cpt-cli-statement-files.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "features/reconciliation/books/cpt-books.h"

/* Returns: (transfer full) (nullable) */
static CptBookPreview *
read_file (CptCli *cli, GError **error)
{
  static const char *const options[] = { "account", "currency", NULL };
  g_autoptr (GFile) file = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_BOOK_HINTS);

  if (!cpt_cli_read_hints (cli, draft, options, error) || !cpt_cli_catch_up_to_change (cli, error))
    return NULL;
  cpt_books_preview_async (cli->desk, file, cpt_draft_get_record (draft), NULL, cpt_wait_cb, &cli->wait);
  return cpt_books_preview_finish (cpt_wait (&cli->wait), error);
}

static gboolean
import_file (CptCli *cli, GError **error)
{
  g_autoptr (CptBookPreview) preview = read_file (cli, error);

  if (preview == NULL)
    return FALSE;
  if (preview->error != NULL)
    {
      g_propagate_error (error, g_error_copy (preview->error));
      return FALSE;
    }
  for (guint i = 0; i < preview->table->warnings->len; i++)
    cpt_cli_say (_ ("Warning: %s"), (const char *) preview->table->warnings->pdata[i]);
  if (cpt_cli_get_option (cli, "preview") != NULL)
    return cpt_cli_deliver_record (cli, g_object_ref (preview->report));
  cpt_books_add_async (cli->desk, preview, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_books_add_finish (cpt_wait (&cli->wait), error));
}

/* Returns: (transfer full) (nullable) (element-type CptBookFile) */
static GPtrArray *
load_files (CptCli *cli, GError **error)
{
  cpt_books_list_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) files = cpt_books_list_finish (cpt_wait (&cli->wait), error);
  return files != NULL ? cpt_record_list_to_array (files) : NULL;
}

/* Whether @file is of the account that --account names, if it names one. */
static gboolean
is_wanted (CptCli *cli, CptBookFile *file)
{
  g_autofree char *compact = cpt_text_compact (cpt_cli_get_option (cli, "account"), "-");
  g_autofree char *capitals = g_ascii_strup (compact, -1), *wanted = cpt_iban_identify (capitals);
  g_autofree char *own = cpt_iban_identify (cpt_record_get_text (file, "account"));

  return *wanted == '\0' || g_ascii_strcasecmp (wanted, own) == 0;
}

static gboolean
list_files (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name",        "account",         "from",
                                         "to", "entry-count", "opening-balance", NULL };
  g_autoptr (GPtrArray) files = load_files (cli, error);
  g_autoptr (GListStore) shown = g_list_store_new (CPT_TYPE_BOOK_FILE);

  if (files == NULL)
    return FALSE;
  for (guint i = 0; i < files->len; i++)
    if (is_wanted (cli, files->pdata[i]))
      g_list_store_append (shown, files->pdata[i]);
  cpt_cli_print_list (cli, G_LIST_MODEL (shown), columns);
  return TRUE;
}

/* Returns: (transfer full) (nullable): the file that the verb's argument names. */
static CptBookFile *
find_file (CptCli *cli, GError **error)
{
  g_autoptr (GPtrArray) files = load_files (cli, error);
  gint64 id = 0;

  g_ascii_string_to_signed (cli->arguments[0], 10, 1, G_MAXINT64, &id, NULL);
  for (guint i = 0; files != NULL && i < files->len; i++)
    if (cpt_record_get_int (files->pdata[i], "id") == id && is_wanted (cli, files->pdata[i]))
      return g_object_ref (files->pdata[i]);
  if (files != NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The books have no such file."));
  return NULL;
}

static gboolean
remove_file (CptCli *cli, GError **error)
{
  g_autoptr (CptBookFile) file = cpt_cli_can_confirm (cli, error) && cpt_cli_catch_up_to_change (cli, error)
                                     ? find_file (cli, error)
                                     : NULL;

  if (file == NULL)
    return FALSE;

  g_autofree char *question =
      g_strdup_printf (_ ("Take “%s” out of the books?"), cpt_record_get_text (file, "name"));
  if (!cpt_cli_confirm (cli, question, error))
    return FALSE;
  cpt_books_remove_async (cli->desk, file, cpt_wait_cb, &cli->wait);
  return cpt_books_remove_finish (cpt_wait (&cli->wait), error) &&
         cpt_cli_deliver_record (cli, g_steal_pointer (&file));
}

const CptVerb cpt_books_verbs[] = {
  { "books", "import", "FILE", "--account=IBAN [--currency=CODE] [--preview] [--set=NAME=VALUE]",
    N_ ("Add the entries of a CSV or XLSX table to an account’s books"), import_file, .makes_change = TRUE },
  { "books", "files", "", "[--account=IBAN]", N_ ("List the files of the books"), list_files },
  { "books", "remove", "ID", "[--account=IBAN] [--yes]", N_ ("Take a file out of the books"), remove_file,
    .makes_change = TRUE },
  { NULL },
};
