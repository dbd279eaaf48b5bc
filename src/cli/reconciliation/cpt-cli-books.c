/* The verbs of the books. */

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "core/cpt-iban.h"
#include "formats/cpt-column-matcher.h"
#include "formats/cpt-file-io.h"
#include "store/shared/reconciliation/cpt-books-table.h"

static gpointer
add (CptTxn *txn, gpointer file, GError **error)
{
  cpt_books_table_add (txn, file, ((GString *) g_object_get_data (file, "packed"))->str, error);
  return NULL;
}

static gpointer
list (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_books_table_list (txn, error);
}

static gpointer
take_out (CptTxn *txn, gpointer id, GError **error)
{
  cpt_books_table_remove (txn, g_ascii_strtoll (id, NULL, 10), error);
  return NULL;
}

static const CptDbJob add_job = { CPT_DB_WRITE, add }, list_job = { CPT_DB_READ, list }, remove_job = { CPT_DB_WRITE, take_out };

static gpointer
run (CptCli *cli, const CptDbJob *job, gconstpointer data, GError **error)
{
  cpt_db_run_async (cpt_desk_get_shared_db (cli->desk), job, (gpointer) data, NULL, cpt_wait_cb, &cli->wait);
  return cpt_db_finish_job (job, cpt_wait (&cli->wait), error);
}

static gboolean
import_file (CptCli *cli, GError **error)
{
  static const char *const names[] = { "id", "date", "amount", "reference", "batch", "counterparty", "label" };
  g_autoptr (GFile) source = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (GBytes) bytes = cpt_file_read (source, NULL, error);
  g_autoptr (CptTable) table = bytes != NULL ? cpt_table_parse_csv (bytes, 2000000, NULL, error) : NULL;
  g_autofree char *account = table != NULL ? cpt_iban_parse (cpt_cli_get_option (cli, "account"), error) : NULL;
  g_autoptr (CptBookFile) file = g_object_new (CPT_TYPE_BOOK_FILE, NULL);
  g_autoptr (GString) packed = g_string_new (NULL);
  const GPtrArray *set = g_hash_table_lookup (cli->options, "set");
  const char *opening = set != NULL ? strchr (set->pdata[0], '=') : NULL;
  CptDate first = G_MAXINT32, last = 0;
  guint columns[7];
  CptMoney money;

  if (account == NULL || (opening != NULL && !cpt_money_parse (opening + 1, "EUR", &money, error)))
    return FALSE;
  cpt_record_set_money (file, "opening-balance", opening != NULL ? &money : NULL);
  for (guint i = 0; i < 7; i++)
    columns[i] = cpt_column_find (table, 0, names[i]);
  for (guint row = 1; row < cpt_table_get_n_rows (table); row++)
    {
      const char *c[7];

      for (guint i = 0; i < 7; i++)
        c[i] = cpt_table_get_text (table, row, columns[i]);

      g_autofree char *id = *c[0] != '\0' ? g_strdup (c[0]) : g_strdup_printf ("%s-%u", c[1], row);
      CptDate day = cpt_date_from_iso (c[1]);
      if (!cpt_money_from_decimal (c[2], "EUR", &money, error))
        return FALSE;
      first = MIN (first, day);
      last = MAX (last, day);
      cpt_book_entry_pack (&(CptBookEntry){ id, day, money.minor, c[3], c[4], c[5], c[6] }, packed);
    }

  g_autofree char *sum = g_compute_checksum_for_string (G_CHECKSUM_SHA256, packed->str, -1);
  g_autofree char *digest = g_strconcat (sum, account, opening, NULL), *name = g_file_get_basename (source);
  cpt_record_set_text (file, "digest", digest);
  cpt_record_set_text (file, "name", name);
  cpt_record_set_text (file, "account", account);
  cpt_record_set_text (file, "currency", "EUR");
  cpt_record_set_date (file, "from", first);
  cpt_record_set_date (file, "to", last);
  cpt_record_set_int (file, "entry-count", cpt_table_get_n_rows (table) - 1);
  g_object_set_data (G_OBJECT (file), "packed", packed);
  run (cli, &add_job, file, error);
  return *error == NULL && cpt_cli_deliver_record (cli, g_steal_pointer (&file));
}

static gboolean
list_files (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name", "account", "from", "to", "entry-count", NULL };

  return cpt_cli_deliver_list (cli, run (cli, &list_job, NULL, error), columns);
}

static gboolean
remove_file (CptCli *cli, GError **error)
{
  run (cli, &remove_job, cli->arguments[0], error);
  return *error == NULL && list_files (cli, error);
}

const CptVerb cpt_books_verbs[] = {
  { "books", "import", "FILE", "--account=IBAN [--set=NAME=VALUE]",
    N_ ("Add the entries of a CSV or XLSX table to an account’s books"), import_file, .makes_change = TRUE },
  { "books", "files", "", "[--account=IBAN]", N_ ("List the files of the books"), list_files },
  { "books", "remove", "ID", "[--yes]", N_ ("Take a file out of the books"), remove_file, .makes_change = TRUE },
  { NULL },
};
