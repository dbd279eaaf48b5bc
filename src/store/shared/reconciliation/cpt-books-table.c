#include "store/shared/reconciliation/cpt-books-table.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-text.h"
#include "store/shared/cpt-shared-rows.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

#define N_CELLS 7
#define STRAY_PART_SECONDS (24 * 60 * 60)

static const CptField fields[] = {
  { .name = "id",
    .path = "id",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "digest", .path = "digest" },
  { .name = "name", .path = "name", .label = N_ ("File"), .flags = CPT_FIELD_TELLING_END },
  { .name = "account",
    .path = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  /* Only where the library is at hand to name it. */
  { .name = "account-title", .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "opening-balance",
    .path = "opening",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Opening balance"),
    .currency_field = "currency" },
  { .name = "from", .path = "first_day", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "to", .path = "last_day", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
  { .name = "period", .label = N_ ("Period"), .compute = cpt_compute_period },
  { .name = "entry-count",
    .path = "n_entries",
    .kind = CPT_FIELD_INTEGER,
    .label = CPT_NC_ ("books", "Entries") },
  { .name = "added-by", .path = "agent", .label = N_ ("Added by") },
  { .name = "imported-at", .path = "imported_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Added on") },
};

CPT_DEFINE_RECORD (CptBookFile, cpt_book_file, fields)

char *
cpt_book_file_dup_account_key (CptBookFile *self)
{
  return cpt_account_key_make (cpt_record_get_text (self, "account"), cpt_record_get_text (self, "currency"));
}

CptBookFile *
cpt_book_files_find_opening (const GPtrArray *files)
{
  CptBookFile *found = NULL;

  for (guint i = 0; i < files->len; i++)
    if (cpt_record_has (files->pdata[i], "opening-balance") &&
        (found == NULL || cpt_record_compare (files->pdata[i], found, "from") < 0))
      found = files->pdata[i];
  return found;
}

GListModel *
cpt_books_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM book_files WHERE removed_at IS NULL ORDER BY id", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_BOOK_FILE, rows) : NULL;
}

/* Cuts the next line out of *@cursor, in ordinal. Returns: FALSE when it is damaged. */
static gboolean
unpack (char **cursor, CptBookEntry *entry)
{
  const char *cells[N_CELLS];

  for (guint i = 0; i < N_CELLS; i++)
    {
      char *end = strchr (*cursor, i + 1 < N_CELLS ? '\t' : '\n');

      if (end == NULL)
        return FALSE;
      *end = '\0';
      cells[i] = *cursor;
      *cursor = end + 1;
    }
  *entry = (CptBookEntry){ cells[0],
                           g_ascii_strtoull (cells[1], NULL, 10),
                           g_ascii_strtoll (cells[2], NULL, 10),
                           cells[3],
                           cells[4],
                           cells[5],
                           cells[6] };
  return cpt_date_is_valid (entry->day);
}

gboolean
cpt_books_table_visit (CptTxn *txn, CptBookFile *file, CptBookEntryVisitor visit, gpointer user_data,
                       GError **error)
{
  gint64 n_left = cpt_record_get_int (file, "entry-count");

  for (gint64 ordinal = 0; n_left > 0; ordinal++)
    {
      g_autoptr (JsonNode) part =
          cpt_sql_query_row (txn, error, "SELECT entries FROM book_parts WHERE digest = $1 AND ordinal = $2",
                             "si", cpt_record_get_text (file, "digest"), ordinal);
      g_autofree char *packed = cpt_json_dup_text (part, "entries");
      CptBookEntry entry;

      if (packed == NULL)
        return *error == NULL && cpt_sql_fail_damaged (txn, error);
      for (char *cursor = packed; *cursor != '\0'; n_left--)
        {
          if (!unpack (&cursor, &entry))
            return cpt_sql_fail_damaged (txn, error);
          visit (&entry, user_data);
        }
    }
  return TRUE;
}

static void
add_to_book (const CptBookEntry *entry, gpointer book)
{
  cpt_book_add (book, entry);
}

GPtrArray *
cpt_books_table_load (CptTxn *txn, const GPtrArray *files, GError **error)
{
  g_autoptr (GPtrArray) books = g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_book_free);

  for (guint i = 0; i < files->len; i++)
    {
      g_ptr_array_add (books, cpt_book_new ());
      if (!cpt_books_table_visit (txn, files->pdata[i], add_to_book, books->pdata[i], error))
        return NULL;
    }
  return g_steal_pointer (&books);
}

GStrv
cpt_books_table_list_worked_on (CptTxn *txn, const char *account_key, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (txn, error,
                     "SELECT item FROM decided_items WHERE source = 'books' AND account_key = $1 UNION "
                     "SELECT item FROM item_notes WHERE source = 'books' AND account_key = $1 AND body <> ''",
                     "s", account_key),
      "item");
}

gboolean
cpt_books_table_put_part (CptTxn *txn, const char *digest, guint ordinal, const char *packed, GError **error)
{
  gint64 n_entries = 0;

  for (const char *p = packed; (p = strchr (p, '\n')) != NULL; p++)
    n_entries++;
  return cpt_sql_run (txn, error,
                      "INSERT INTO book_parts (digest, ordinal, n_entries, stored_at, entries) "
                      "VALUES ($1, $2, $3, utc_now (0), $4) ON CONFLICT DO NOTHING",
                      "siis", digest, (gint64) ordinal, n_entries, packed);
}

/* @digest: (nullable): a file's whose parts go however young they are. */
static gboolean
delete_stray_parts (CptTxn *txn, const char *digest, GError **error)
{
  return cpt_sql_run (txn, error,
                      "DELETE FROM book_parts WHERE (digest = $1 OR stored_at < utc_now ($2)) "
                      "AND digest NOT IN (SELECT digest FROM book_files WHERE removed_at IS NULL)",
                      "si", digest, (gint64) -STRAY_PART_SECONDS);
}

gboolean
cpt_books_table_add (CptTxn *txn, CptBookFile *file, const char *packed, GError **error)
{
  const char *digest = cpt_record_get_text (file, "digest");
  const CptMoney *money = cpt_record_get_money (file, "opening-balance");
  g_autofree char *opening = money != NULL ? cpt_money_to_decimal (money) : NULL;
  g_autofree char *key = cpt_book_file_dup_account_key (file);
  g_autofree char *first = cpt_date_to_iso (cpt_record_get_date (file, "from"));
  g_autofree char *last = cpt_date_to_iso (cpt_record_get_date (file, "to"));

  if (packed != NULL && !cpt_books_table_put_part (txn, digest, 0, packed, error))
    return FALSE;

  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "INSERT INTO book_files (id, digest, name, account_key, account, currency, opening, first_day, last_day, "
      "n_entries, agent, imported_at) SELECT (SELECT coalesce (max (id), 0) + 1 FROM book_files), "
      "$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, utc_now (0) "
      "WHERE $9 = (SELECT CAST (sum (n_entries) AS BIGINT) FROM book_parts WHERE digest = $1) RETURNING id",
      "ssssssssis", digest, cpt_record_get_text (file, "name"), key, cpt_record_get_text (file, "account"),
      cpt_record_get_text (file, "currency"), opening, first, last, cpt_record_get_int (file, "entry-count"),
      cpt_txn_get_agent (txn));
  if (row == NULL)
    return *error == NULL && cpt_fail (error, CPT_ERROR_CONFLICT, "%s", _ (CPT_BOOKS_HAVE_CHANGED));
  cpt_record_set_int (file, "id", cpt_json_get_int (row, "id", 0));
  return delete_stray_parts (txn, NULL, error);
}

gboolean
cpt_books_table_remove (CptTxn *txn, CptBookFile *file, GError **error)
{
  return cpt_sql_run (txn, error, "UPDATE book_files SET removed_at = utc_now (0) WHERE id = $1", "i",
                      cpt_record_get_int (file, "id")) &&
         delete_stray_parts (txn, cpt_record_get_text (file, "digest"), error);
}
