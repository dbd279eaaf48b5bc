#include "store/library/cpt-library-lines.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "store/library/cpt-index-text.h"
#include "store/library/cpt-library-private.h"

/* Three rows then fill a page, and reading one line costs little more than its own bytes. */
#define ROW_SIZE 5000

/* The texts follow, each with its NUL. */
typedef struct
{
  gint64 amount, statement;
  CptDate booking_date, value_date, day;
  guint32 rank, wording, n_details, size;
  guint8 decimals, format, is_unavailable, is_exempt;
} Header;

struct _CptLineWriter
{
  CptTxn *txn;
  sqlite3_stmt *add_lines, *add_block, *add_text;
  GHashTable *types; /* CptChoice to its id */
  GHashTable *ranks;
  gint64 next_id;
  CptRun run;
  GString *packed; /* the lines from first_packed on */
  gint64 first_packed;
  GArray *entries;
  GString *text;
};

struct _CptLineReader
{
  CptTxn *txn;
  sqlite3_stmt *row; /* (nullable): it stays on the row that was read last */
  const char *data;
  gint64 first_id;
  GArray *offsets;
};

CptLineWriter *
cpt_line_writer_new (CptTxn *txn, GError **error)
{
  CptLineWriter *self = g_new0 (CptLineWriter, 1);
  const CptPrepared statements[] = {
    { &self->add_lines, "INSERT OR FAIL INTO lines VALUES (?, ?)" },
    { &self->add_block, "INSERT OR FAIL INTO blocks VALUES (?, ?)" },
    { &self->add_text, "INSERT OR FAIL INTO block_texts VALUES (?, ?)" },
  };

  self->txn = txn;
  self->types = g_hash_table_new (NULL, NULL);
  self->ranks = cpt_tally_new ();
  self->packed = g_string_new (NULL);
  self->entries = g_array_new (FALSE, FALSE, sizeof (CptIndexEntry));
  self->text = g_string_new (NULL);
  self->next_id = self->first_packed = self->run.first_id =
      cpt_library_read_counter (txn, "lines", error) + 1;
  if (*error != NULL || !cpt_library_prepare (txn, statements, G_N_ELEMENTS (statements), error))
    g_clear_pointer (&self, cpt_line_writer_free);
  return self;
}

void
cpt_line_writer_free (CptLineWriter *self)
{
  sqlite3_finalize (self->add_lines);
  sqlite3_finalize (self->add_block);
  sqlite3_finalize (self->add_text);
  g_hash_table_unref (self->types);
  g_hash_table_unref (self->ranks);
  g_string_free (self->packed, TRUE);
  g_array_unref (self->entries);
  g_string_free (self->text, TRUE);
  g_free (self);
}

static gboolean
flush_lines (CptLineWriter *self, GError **error)
{
  if (self->packed->len > 0 && !cpt_library_insert_blob (self->add_lines, self->first_packed,
                                                         self->packed->str, self->packed->len, error))
    return FALSE;
  self->first_packed = self->next_id;
  g_string_truncate (self->packed, 0);
  return TRUE;
}

static gboolean
flush_block (CptLineWriter *self, GError **error)
{
  gint64 first_id = self->next_id - self->entries->len;

  if (self->entries->len > 0 &&
      (!cpt_library_insert_blob (self->add_block, first_id, self->entries->data,
                                 self->entries->len * sizeof (CptIndexEntry), error) ||
       !cpt_library_insert_blob (self->add_text, first_id, self->text->str, self->text->len, error)))
    return FALSE;
  g_array_set_size (self->entries, 0);
  g_string_truncate (self->text, 0);
  return TRUE;
}

static guint
find_type (CptLineWriter *self, const CptMovementData *movement, GError **error)
{
  const CptChoice *type = cpt_operation_type_find (movement->format, movement->code);
  guint id = GPOINTER_TO_UINT (g_hash_table_lookup (self->types, type));

  if (id != 0)
    return id;
  id = cpt_library_take_id (
      self->txn,
      cpt_sql_query (self->txn, error,
                     "INSERT INTO types (word) VALUES (?) ON CONFLICT DO UPDATE SET word = word RETURNING id",
                     "s", type->word),
      error);
  g_hash_table_insert (self->types, (gpointer) type, GUINT_TO_POINTER (id));
  return id;
}

static void
pack (GString *packed, const CptLine *line, Header *header)
{
  const char *const *texts[] = CPT_LINE_TEXTS (line);
  gsize sizes[G_N_ELEMENTS (texts)], start = packed->len;

  header->size = sizeof *header;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    header->size += sizes[i] = strlen (*texts[i]) + 1;

  char *out = g_string_set_size (packed, start + header->size)->str + start;
  out = mempcpy (out, header, sizeof *header);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    out = mempcpy (out, *texts[i], sizes[i]);
}

gboolean
cpt_line_writer_add (CptLineWriter *self, const CptLine *line, CptPrint *print, GError **error)
{
  const CptMovementData *movement = &line->data;
  guint type = find_type (self, movement, error);
  gsize start = self->text->len;
  CptMoney amount = movement->amount;

  if (type == 0)
    return FALSE;
  cpt_money_normalize (&amount);
  cpt_index_append_movement (self->text, movement);
  *print = (CptPrint){ cpt_units_make (amount.minor, amount.decimals),
                       cpt_hash_text (self->text->str + start, self->text->len - start),
                       *movement->reference != '\0'
                           ? cpt_hash_text (movement->reference, strlen (movement->reference))
                           : 0 };

  const CptIndexEntry entry = { amount.minor, movement->booking_date,   movement->value_date, self->text->len,
                                type,         *movement->parts != '\0', amount.decimals };
  g_array_append_val (self->entries, entry);
  pack (self->packed, line,
        &(Header){ amount.minor, line->statement, movement->booking_date, movement->value_date, line->day,
                   cpt_tally_count (self->ranks, print->amount), print->wording, movement->n_details, 0,
                   amount.decimals, movement->format, movement->is_unavailable, movement->is_exempt });
  self->run.first_booked =
      self->run.n_lines++ > 0 ? MIN (self->run.first_booked, entry.booking_date) : entry.booking_date;
  self->run.last_booked = MAX (self->run.last_booked, entry.booking_date);
  self->next_id++;
  return (self->packed->len < ROW_SIZE || flush_lines (self, error)) &&
         (self->entries->len < CPT_BLOCK_LINES || flush_block (self, error));
}

gboolean
cpt_line_writer_end_run (CptLineWriter *self, CptRun *run, GError **error)
{
  *run = self->run;
  self->run = (CptRun){ self->next_id };
  g_hash_table_remove_all (self->ranks);
  return flush_lines (self, error) && flush_block (self, error);
}

gboolean
cpt_line_writer_finish (CptLineWriter *self, GError **error)
{
  return cpt_library_write_counter (self->txn, "lines", self->next_id - 1, error);
}

gboolean
cpt_run_delete (CptTxn *txn, gint64 first_id, gint64 n_lines, GError **error)
{
  static const char *const tables[] = { "lines", "blocks", "block_texts", "slice_prints" };

  for (guint i = 0; n_lines > 0 && i < G_N_ELEMENTS (tables); i++)
    {
      g_autofree char *sql =
          g_strdup_printf ("DELETE FROM %s WHERE first_id >= $1 AND first_id < $1 + $2", tables[i]);

      if (!cpt_sql_run (txn, error, sql, "ii", first_id, n_lines))
        return FALSE;
    }
  return TRUE;
}

CptLineReader *
cpt_line_reader_new (CptTxn *txn)
{
  CptLineReader *self = g_new0 (CptLineReader, 1);

  self->txn = txn;
  self->offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  return self;
}

void
cpt_line_reader_free (CptLineReader *self)
{
  sqlite3_finalize (self->row);
  g_array_unref (self->offsets);
  g_free (self);
}

static gboolean
load_row (CptLineReader *self, gint64 id, GError **error)
{
  g_array_set_size (self->offsets, 0);
  if (self->row == NULL &&
      (self->row = cpt_sqlite_prepare (
           self->txn, "SELECT first_id, data FROM lines WHERE first_id <= ? ORDER BY first_id DESC LIMIT 1",
           error)) == NULL)
    return FALSE;
  sqlite3_reset (self->row);
  sqlite3_bind_int64 (self->row, 1, id);
  if (!cpt_library_next (self->row, error))
    return *error == NULL;
  self->first_id = sqlite3_column_int64 (self->row, 0);
  self->data = sqlite3_column_blob (self->row, 1);

  Header header;
  for (guint32 offset = 0, size = sqlite3_column_bytes (self->row, 1); offset < size; offset += header.size)
    {
      if (size - offset <= sizeof header)
        return cpt_sql_fail_damaged (self->txn, error);
      memcpy (&header, self->data + offset, sizeof header);
      if (header.size <= sizeof header || header.size > size - offset ||
          self->data[offset + header.size - 1] != '\0')
        return cpt_sql_fail_damaged (self->txn, error);
      g_array_append_val (self->offsets, offset);
    }
  return TRUE;
}

static gboolean
has_line (const CptLineReader *self, gint64 id)
{
  return id >= self->first_id && id - self->first_id < self->offsets->len;
}

gboolean
cpt_line_reader_get (CptLineReader *self, gint64 id, CptLine *line, GError **error)
{
  const char **texts[] = CPT_LINE_TEXTS (line);
  Header header;

  if (!has_line (self, id) && !load_row (self, id, error))
    return FALSE;
  if (!has_line (self, id))
    return cpt_fail (error, CPT_ERROR_NOT_FOUND,
                     _ ("The library has changed since this search. Search again."));

  const char *start = self->data + g_array_index (self->offsets, guint32, id - self->first_id),
             *text = start + sizeof header;
  memcpy (&header, start, sizeof header);
  *line = (CptLine){ { .format = header.format,
                       .account = "",
                       .booking_date = header.booking_date,
                       .value_date = header.value_date,
                       .amount = { .minor = header.amount, .decimals = header.decimals },
                       .n_details = header.n_details,
                       .is_unavailable = header.is_unavailable,
                       .is_exempt = header.is_exempt },
                     header.statement,
                     header.day,
                     header.rank,
                     header.wording };
  for (guint i = 0; i < G_N_ELEMENTS (texts); text += strlen (text) + 1)
    {
      if (text >= start + header.size)
        return cpt_sql_fail_damaged (self->txn, error);
      *texts[i++] = text;
    }
  return (cpt_date_is_valid (header.booking_date) &&
          (header.value_date == 0 || cpt_date_is_valid (header.value_date)) &&
          header.decimals <= CPT_MONEY_MAX_DECIMALS && header.format < CPT_N_FORMATS) ||
         cpt_sql_fail_damaged (self->txn, error);
}
