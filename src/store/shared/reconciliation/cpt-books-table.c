#include "store/shared/reconciliation/cpt-books-table.h"

#include <glib/gi18n.h>
#include <string.h>

#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

#define N_CELLS 7

static const CptField fields[] = {
  { .name = "id", .path = "id", .kind = CPT_FIELD_INTEGER, .flags = CPT_FIELD_IDENTIFIER },
  { .name = "digest", .path = "digest" },
  { .name = "name", .path = "name", .label = N_ ("File") },
  { .name = "account", .path = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account") },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "opening-balance",
    .path = "opening",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Opening balance"),
    .currency_field = "currency" },
  { .name = "from", .path = "first_day", .kind = CPT_FIELD_DATE },
  { .name = "to", .path = "last_day", .kind = CPT_FIELD_DATE },
  { .name = "entry-count", .path = "n_entries", .kind = CPT_FIELD_INTEGER },
  { .name = "added-by", .path = "agent" },
  { .name = "imported-at", .path = "imported_at", .kind = CPT_FIELD_INSTANT },
};

CPT_DEFINE_RECORD (CptBookFile, cpt_book_file, fields)

void
cpt_book_entry_pack (const CptBookEntry *self, GString *packed)
{
  g_string_append_printf (packed, "%s\t%u\t%" G_GINT64_FORMAT "\t%s\t%s\t%s\t%s\n", self->id, self->day,
                          self->amount, self->reference, self->batch, self->counterparty, self->label);
}

GListModel *
cpt_books_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM book_files WHERE removed_at IS NULL ORDER BY id", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_BOOK_FILE, rows) : NULL;
}

/* Cuts the next line out of *@cursor, in place. Returns: FALSE when it is damaged. */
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

  for (gint64 place = 0; n_left > 0; place++)
    {
      g_autoptr (JsonNode) part =
          cpt_sql_query_row (txn, error, "SELECT entries FROM book_parts WHERE digest = $1 AND place = $2",
                             "si", cpt_record_get_text (file, "digest"), place);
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

gboolean
cpt_books_table_add (CptTxn *txn, CptBookFile *file, const char *packed, GError **error)
{
  const char *digest = cpt_record_get_text (file, "digest"), *account = cpt_record_get_text (file, "account");
  const char *currency = cpt_record_get_text (file, "currency");
  const CptMoney *money = cpt_record_get_money (file, "opening-balance");
  g_autofree char *opening = money != NULL ? cpt_money_to_decimal (money) : NULL;
  g_autofree char *key = cpt_account_key_make (account, currency);
  g_autofree char *first = cpt_date_to_iso (cpt_record_get_date (file, "from"));
  g_autofree char *last = cpt_date_to_iso (cpt_record_get_date (file, "to"));
  g_autoptr (JsonNode) row =
      cpt_sql_run (txn, error, "INSERT INTO book_parts VALUES ($1, 0, $2) ON CONFLICT DO NOTHING", "ss", digest, packed) &&
      cpt_sql_run (txn, error,
                   "INSERT INTO book_files SELECT coalesce (max (id), 0) + 1, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, "
                   "utc_now (0), NULL FROM book_files WHERE TRUE ON CONFLICT DO NOTHING", "ssssssssis", digest,
                   cpt_record_get_text (file, "name"), key, account, currency, opening, first, last,
                   cpt_record_get_int (file, "entry-count"), cpt_txn_get_agent (txn))
          ? cpt_sql_query_row (txn, error, "SELECT id FROM book_files WHERE digest = $1 AND removed_at IS NULL", "s", digest)
          : NULL;

  cpt_record_set_int (file, "id", cpt_json_get_int (row, "id", 0));
  return row != NULL;
}

gboolean
cpt_books_table_remove (CptTxn *txn, gint64 id, GError **error)
{
  return cpt_sql_run (txn, error, "UPDATE book_files SET removed_at = utc_now (0) WHERE id = $1", "i", id);
}
