#include "fuzz/cpt-fuzz-targets.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#include "core/cpt-limits.h"
#include "core/cpt-xml.h"
#include "formats/cpt-book-table.h"
#include "formats/cpt-statement-file.h"
#include "formats/cpt-table.h"
#include "net/cpt-mtom.h"

static char *
dup_text (GBytes *input)
{
  return g_strndup (g_bytes_get_size (input) > 0 ? g_bytes_get_data (input, NULL) : "",
                    g_bytes_get_size (input));
}

static void
check_texts (const CptMovementData *movement)
{
  const char *texts[] = { movement->code,         movement->bank_code,    movement->reject_code,
                          movement->label,        movement->entry_number, movement->reference,
                          movement->counterparty, movement->remittance,   movement->details,
                          movement->parts };
  g_autofree char *parts = g_strdup (movement->parts);
  CptPartData part;
  CptMoney amount;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_true (g_utf8_validate (texts[i], -1, NULL));
  for (char *cursor = parts; cpt_movement_parts_next (&cursor, &part);)
    g_assert_true (*part.amount == '\0' ||
                   cpt_money_from_decimal (part.amount, movement->amount.currency, &amount, NULL));
}

/* Movements are read twice, to be checked and to be shown: both readings must give the same totals. */
static void
check_statement (const CptStatementData *statement, CptMovementReader *reader)
{
  CptMoney credits = cpt_money_make (0, statement->opening.currency), debits = credits;

  g_assert_true (g_utf8_validate (statement->id, -1, NULL) && g_utf8_validate (statement->holder, -1, NULL));
  for (guint i = 0; i < statement->n_movements; i++)
    {
      const CptMovementData *movement = cpt_movement_reader_get (reader, statement->first_movement + i);
      g_autoptr (CptRecord) record = cpt_movement_new (CPT_TYPE_MOVEMENT, movement);

      g_assert_true (cpt_record_has (record, "amount"));
      check_texts (movement);
      if (!cpt_money_add (movement->amount.minor < 0 ? &debits : &credits, &movement->amount, NULL))
        return;
    }
  g_assert_true (cpt_money_equal (&credits, &statement->credits) &&
                 cpt_money_equal (&debits, &statement->debits));
}

static gboolean
accepts_statement (GBytes *input, GError **error)
{
  g_autoptr (CptStatementFile) file = cpt_statement_file_parse (input, NULL, NULL, error);
  g_autoptr (CptMovementReader) reader = file != NULL ? cpt_movement_reader_new (file) : NULL;

  for (guint i = 0; file != NULL && i < cpt_statement_file_get_n_statements (file); i++)
    check_statement (cpt_statement_file_get_statement (file, i), reader);
  return file != NULL;
}

static gboolean
accepts_table (GBytes *input, GError **error)
{
  g_autoptr (CptTable) table = cpt_table_parse (input, NULL, error);

  for (guint row = 0; table != NULL && row < cpt_table_get_n_rows (table); row++)
    for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
      g_assert_true (g_utf8_validate (cpt_table_get_text (table, row, column), -1, NULL));
  return table != NULL;
}

/* What is read must be fit to store: each id once, on a line of seven cells, and adding up to its totals. */
static gboolean
accepts_books (GBytes *input, GError **error)
{
  g_autoptr (CptBookHints) hints = g_object_new (CPT_TYPE_BOOK_HINTS, "debit-means", "money-in", NULL);
  g_autoptr (CptBookTable) table = cpt_book_table_parse (input, hints, "EUR", NULL, NULL, error);
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  gint64 sum = 0;

  for (guint i = 0; table != NULL && i < table->book->entries->len; i++)
    {
      const CptBookEntry *entry = cpt_book_get (table->book, i);
      g_autoptr (GString) line = g_string_new (NULL);

      cpt_book_entry_pack (entry, line);
      g_assert_true (*entry->id != '\0' && g_hash_table_add (ids, (gpointer) entry->id));
      g_assert_true (g_utf8_validate (line->str, -1, NULL) && cpt_date_is_valid (entry->day));
      g_assert_cmpuint (g_string_replace (line, "\t", "", 0), ==, 6);
      g_assert_cmpuint (g_string_replace (line, "\n", "", 0), ==, 1);
      sum += entry->amount;
    }
  g_assert_true (table == NULL || sum == table->money_in.minor + table->money_out.minor);
  return table != NULL;
}

/* The input is "NAME\nCONTENT" for each part, joined by form feeds: checksums would stop mutations of a ZIP.
 */
static gboolean
accepts_workbook (GBytes *input, GError **error)
{
  g_autofree char *text = dup_text (input);
  g_auto (GStrv) parts = g_strsplit (text, "\f", 8);
  gsize capacity = 3 * strlen (text) + 16384, size = 0;
  g_autofree char *packed = g_malloc (capacity);
  struct archive *zip = archive_write_new ();

  archive_write_set_format_zip (zip);
  archive_write_set_options (zip, "zip:compression=store");
  archive_write_open_memory (zip, packed, capacity, &size);
  for (char **part = parts; *part != NULL; part++)
    {
      char *content = *part;
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, strsep (&content, "\n"));
      archive_entry_set_filetype (entry, AE_IFREG);
      if (content != NULL && **part != '\0' && archive_write_header (zip, entry) == ARCHIVE_OK)
        archive_write_data (zip, content, strlen (content));
      archive_entry_free (entry);
    }
  archive_write_free (zip);

  g_autoptr (GBytes) workbook = g_bytes_new (packed, size);
  /* Several sheets and typed cells reach the reader of a bank's table only this way. */
  accepts_statement (workbook, NULL);
  return accepts_table (workbook, error);
}

static gboolean
accepts_multipart (GBytes *input, GError **error)
{
  g_autoptr (SoupMessageHeaders) headers = soup_message_headers_new (SOUP_MESSAGE_HEADERS_RESPONSE);

  soup_message_headers_append (headers, "Content-Type", "multipart/related; boundary=b; start=\"<root>\"");

  g_autoptr (CptMtom) message = cpt_mtom_parse (headers, input, error);
  g_autoptr (GBytes) file =
      message != NULL ? cpt_mtom_resolve (message, cpt_json_get (cpt_mtom_get_root (message), "data"), error)
                      : NULL;
  return file != NULL;
}

static gboolean
accepts_gzip (GBytes *input, GError **error)
{
  const gsize limit = 1 << 20;
  g_autoptr (CptReply) reply = g_new0 (CptReply, 1);

  reply->headers = soup_message_headers_new (SOUP_MESSAGE_HEADERS_RESPONSE);
  reply->body = g_bytes_ref (input);
  soup_message_headers_append (reply->headers, "Content-Encoding", "gzip");

  gboolean is_inflated = cpt_reply_inflate (reply, limit, error);
  g_assert_true (!is_inflated || g_bytes_get_size (reply->body) <= limit);
  return is_inflated;
}

static gboolean
accepts_json (GBytes *input, GError **error)
{
  g_autoptr (JsonNode) node = cpt_json_parse_bytes (input, error);
  g_autofree char *printed = cpt_json_print (node);
  g_autoptr (JsonNode) again = cpt_json_parse (printed, -1, NULL);

  g_assert_true (node == NULL || cpt_json_equal (node, again));
  return node != NULL;
}

static gboolean
accepts_xml (GBytes *input, GError **error)
{
  g_autoptr (JsonNode) tree =
      cpt_xml_parse (g_bytes_get_data (input, NULL), g_bytes_get_size (input), CPT_MAX_REPLY_SIZE, error);

  return tree != NULL;
}

static gboolean
accepts_amount (GBytes *input, GError **error)
{
  g_autofree char *text = dup_text (input);
  CptMoney money, again;

  if (!cpt_money_from_decimal (text, "EUR", &money, NULL) && !cpt_money_parse (text, "EUR", &money, error))
    return FALSE;

  g_autofree char *decimal = cpt_money_to_decimal (&money);
  g_assert_true (cpt_money_from_decimal (decimal, money.currency, &again, NULL));
  g_assert_true (cpt_money_equal (&money, &again));
  return TRUE;
}

static gboolean
accepts_date (GBytes *input, GError **error)
{
  g_autofree char *text = dup_text (input);
  g_autoptr (GDateTime) instant = cpt_instant_from_iso (text);
  g_autofree char *written = instant != NULL ? cpt_instant_to_iso (instant) : NULL;
  CptDate date = instant != NULL ? cpt_date_from_iso (written) : cpt_date_parse (text, error);
  g_autofree char *typed = cpt_date_to_typed (date);

  g_assert_cmpuint (cpt_date_parse (typed, NULL), ==, date);
  return date != 0;
}

const CptFuzzTarget cpt_fuzz_targets[] = {
  { "statement", accepts_statement },
  { "csv", accepts_table },
  { "xlsx", accepts_workbook },
  { "multipart", accepts_multipart },
  { "json", accepts_json },
  { "xml", accepts_xml },
  { "amount", accepts_amount },
  { "date", accepts_date },
  { "gzip", accepts_gzip },
  { "books", accepts_books },
  { NULL },
};

gboolean
cpt_fuzz_target_run (const CptFuzzTarget *target, GBytes *input)
{
  g_autoptr (GError) error = NULL;
  gboolean is_accepted = target->accepts (input, &error);

  g_assert_true (is_accepted ? error == NULL : error != NULL && g_utf8_validate (error->message, -1, NULL));
  return is_accepted;
}
