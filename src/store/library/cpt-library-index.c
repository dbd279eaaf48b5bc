/* The search index: blocks of fixed-size entries beside their folded text, read from end to end.
 *
 * Unlike a word index, one pass finds any part of a reference whatever its spacing, and gives the count,
 * the totals and the sort keys without visiting a row. */

#include "store/library/cpt-library-private.h"

#include <string.h>

#include "core/cpt-text.h"

#define SCALE_DECIMALS 4

typedef guint8 Lanes __attribute__ ((vector_size (16)));

typedef struct
{
  GPtrArray *words; /* of GString, longest first */
  gint64 least, most;
  gboolean is_signed;
  int direction;
  CptDate from, to;
  GHashTable *accounts, *types, *ids; /* sets; NULL for any */
  GHashTable *marks; /* (nullable): id to twice the day of deletion, plus one if it is certain */
  CptIndexVisitor visit;
  gpointer user_data;
} Scan;

static void
scan_clear (Scan *self)
{
  g_ptr_array_unref (self->words);
  g_clear_pointer (&self->accounts, g_hash_table_unref);
  g_clear_pointer (&self->types, g_hash_table_unref);
  g_clear_pointer (&self->ids, g_hash_table_unref);
  g_clear_pointer (&self->marks, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scan, scan_clear)

/* Appends @text as it is searched: folded, without spaces and separators. */
static void
append_searchable (GString *out, const char *text)
{
  g_autofree char *folded = g_str_is_ascii (text) ? NULL : cpt_text_fold (text);
  const char *from = folded != NULL ? folded : text;
  gsize length = out->len;

  g_string_set_size (out, length + strlen (from));
  for (; *from != '\0'; from++)
    if ((guchar) *from > ' ' && *from != '-' && *from != '\'' && *from != '.' && *from != '/')
      out->str[length++] = (char) (*from >= 'A' && *from <= 'Z' ? *from - 'A' + 'a' : *from);
  g_string_truncate (out, length);
}

/* Formats repeat a text in several fields; once is enough to find it. */
static void
append_unless_there (GString *out, gsize start, const char *text)
{
  gsize end = out->len;

  if (*text == '\0')
    return;
  append_searchable (out, text);
  if (memmem (out->str + start, end - start, out->str + end, out->len - end) != NULL)
    g_string_truncate (out, end);
  else
    g_string_append_c (out, '\n');
}

void
cpt_index_append_movement (GString *out, const CptMovementData *movement)
{
  const char *lines[] = { [CPT_LINE_LABEL] = movement->label,
                          [CPT_LINE_COUNTERPARTY] = movement->counterparty,
                          [CPT_LINE_REFERENCE] = movement->reference };
  g_autofree char *details = g_strdup (movement->details);
  gsize start = out->len;
  const char *parts[3];

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      append_searchable (out, lines[i]);
      g_string_append_c (out, '\n');
    }
  append_unless_there (out, start, movement->entry_number);
  append_unless_there (out, start, movement->remittance);
  for (char *cursor = details; cpt_movement_details_next (&cursor, parts);)
    {
      append_unless_there (out, start, parts[1]);
      append_unless_there (out, start, parts[2]);
    }
}

gint64
cpt_index_scale (gint64 minor, guint decimals)
{
  static const gint64 powers[] = { 1, 10, 100, 1000, 10000, 100000 };
  gint64 scaled;

  if (decimals > SCALE_DECIMALS)
    return minor / powers[MIN (decimals - SCALE_DECIMALS, G_N_ELEMENTS (powers) - 1)];
  if (__builtin_mul_overflow (minor, powers[SCALE_DECIMALS - decimals], &scaled))
    return minor < 0 ? -G_MAXINT64 : G_MAXINT64;
  return MAX (scaled, -G_MAXINT64);
}

static void
word_free (gpointer word)
{
  g_string_free (word, TRUE);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (int) (*(GString *const *) b)->len - (int) (*(GString *const *) a)->len;
}

static GPtrArray *
split_words (const char *text)
{
  g_autofree char *folded = cpt_text_fold (text);
  g_auto (GStrv) parts = g_strsplit (folded, " ", -1);
  GPtrArray *words = g_ptr_array_new_with_free_func (word_free);

  for (char **part = parts; *part != NULL; part++)
    {
      g_autoptr (GString) word = g_string_new (NULL);

      append_searchable (word, *part);
      if (word->len > 0)
        g_ptr_array_add (words, g_steal_pointer (&word));
    }
  /* Separators alone are not in the index, so they find nothing instead of everything. */
  if (words->len == 0 && *folded != '\0')
    g_ptr_array_add (words, g_string_new (folded));
  g_ptr_array_sort (words, compare_lengths);
  return words;
}

static void
read_amounts (Scan *self, CptMovementQuery *query)
{
  const CptMoney *exact = cpt_record_get_money (query, "amount");
  const CptMoney *least = exact != NULL ? exact : cpt_record_get_money (query, "min-amount");
  const CptMoney *most = exact != NULL ? exact : cpt_record_get_money (query, "max-amount");
  gint64 one = least != NULL ? cpt_index_scale (least->minor, least->decimals) : G_MININT64;
  gint64 other = most != NULL ? cpt_index_scale (most->minor, most->decimals) : G_MAXINT64;

  /* From -10 to -50 is how people say a range of debits. */
  self->least = MIN (one, other);
  self->most = MAX (one, other);
  self->is_signed = (least != NULL && one < 0) || other < 0;
  self->direction = cpt_record_is (query, "direction", "in") - cpt_record_is (query, "direction", "out");
}

/* @rows: (transfer full) (nullable) */
static gboolean
take_set (JsonNode *rows, GHashTable **set)
{
  g_autoptr (JsonNode) taken = rows;

  *set = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < cpt_json_get_length (taken); i++)
    g_hash_table_add (*set, GSIZE_TO_POINTER (cpt_json_get_int (cpt_json_get_item (taken, i), "id", 0)));
  return taken != NULL;
}

static gboolean
keep_members (Scan *self, CptTxn *txn, gint64 statement, GError **error)
{
  g_autoptr (sqlite3_stmt) row =
      cpt_sqlite_prepare (txn, "SELECT members FROM statements WHERE id = ?", error);
  g_autoptr (GHashTable) allowed = g_steal_pointer (&self->ids);

  self->ids = g_hash_table_new (NULL, NULL);
  if (row == NULL)
    return FALSE;
  sqlite3_bind_int64 (row, 1, statement);

  int status = sqlite3_step (row);
  if (status != SQLITE_ROW)
    return status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);

  const void *blob = sqlite3_column_blob (row, 0);
  gsize size = sqlite3_column_bytes (row, 0);
  g_autofree CptMember *members = g_memdup2 (blob, size);
  for (gsize i = 0; i < size / sizeof *members; i++)
    if (allowed == NULL || g_hash_table_contains (allowed, GSIZE_TO_POINTER (members[i].id)))
      g_hash_table_add (self->ids, GSIZE_TO_POINTER (members[i].id));
  return TRUE;
}

static gboolean
read_marks (Scan *self, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT movement, certain, deleted_at, booking_date FROM marks JOIN deletions ON id = deletion ORDER BY certain",
      "");

  if (cpt_json_get_length (rows) > 0)
    self->marks = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptDate day = cpt_library_get_deletion_day (row);

      g_hash_table_insert (self->marks, GSIZE_TO_POINTER (cpt_json_get_int (row, "movement", 0)),
                           GUINT_TO_POINTER (2 * day + cpt_json_get_int (row, "certain", 0)));
    }
  return rows != NULL;
}

static gboolean
read_types (Scan *self, CptTxn *txn, CptMovementQuery *query, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT id, word FROM types WHERE word = ifnull (?, word)", "s",
                     cpt_record_get_text (query, "type"));

  self->types = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const char *word = cpt_json_get_string (row, "word");

      if (word != NULL && (!cpt_record_has (query, "family") ||
                           cpt_record_is (query, "family", cpt_operation_type_get_family (word))))
        g_hash_table_add (self->types, GSIZE_TO_POINTER (cpt_json_get_int (row, "id", 0)));
    }
  return rows != NULL;
}

static gboolean
read_sets (Scan *self, CptTxn *txn, CptMovementQuery *query, GError **error)
{
  g_autofree char *account = cpt_text_key (cpt_record_get_text (query, "account"));

  if ((cpt_record_has (query, "account") || cpt_record_has (query, "account-id")) &&
      !take_set (cpt_sql_query (txn, error,
                                "SELECT id FROM accounts WHERE instr (lower (number), ?) AND ? IN (0, id)",
                                "si", account, cpt_record_get_int (query, "account-id")),
                 &self->accounts))
    return FALSE;
  if ((cpt_record_has (query, "type") || cpt_record_has (query, "family")) &&
      !read_types (self, txn, query, error))
    return FALSE;
  if (cpt_record_get_boolean (query, "deleted") &&
      !take_set (cpt_sql_query (txn, error, "SELECT movement AS id FROM marks", ""), &self->ids))
    return FALSE;
  if (cpt_record_has (query, "statement-id") &&
      !keep_members (self, txn, cpt_record_get_int (query, "statement-id"), error))
    return FALSE;
  return read_marks (self, txn, error);
}

static inline gboolean
allows (GHashTable *set, gsize number)
{
  return set == NULL || g_hash_table_contains (set, GSIZE_TO_POINTER (number));
}

static void
consider (const Scan *self, gint64 id, const CptIndexEntry *entry, const char *text)
{
  gint64 amount = cpt_index_scale (entry->amount, entry->decimals);

  if (self->direction != 0 && (amount < 0) != (self->direction < 0))
    return;
  if (!self->is_signed)
    amount = ABS (amount);
  if (amount < self->least || amount > self->most || entry->booking_date < self->from ||
      entry->booking_date > self->to || !allows (self->accounts, entry->account) ||
      !allows (self->types, entry->type) || !allows (self->ids, id))
    return;

  guint mark =
      self->marks != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (self->marks, GSIZE_TO_POINTER (id))) : 0;
  self->visit (&(CptIndexHit){ id, entry, text, mark % 2, mark / 2 }, self->user_data);
}

/* Tries sixteen places at once on the word's first and last letters; memmem() prepares tables at each call,
 * and there is a call for each hit. Returns: where the word at @index first is, or G_MAXSIZE. */
static gsize
find_word (const Scan *self, guint index, const GByteArray *text, gsize start, gsize end)
{
  const GString *word = self->words->pdata[index];
  const guint8 first = word->str[0], last = word->str[word->len - 1];

  for (; start + word->len <= end; start += sizeof (Lanes))
    {
      Lanes heads, tails;
      guint64 halves[2];

      memcpy (&heads, text->data + start, sizeof heads);
      memcpy (&tails, text->data + start + word->len - 1, sizeof tails);
      heads = (Lanes) ((heads == first) & (tails == last)) & 1;
      memcpy (halves, &heads, sizeof halves);
      for (gsize half = 0; half < 2 && (halves[0] | halves[1]) != 0; half++)
        for (guint64 bits = GUINT64_FROM_LE (halves[half]); bits != 0; bits &= bits - 1)
          {
            gsize place = start + half * sizeof bits + __builtin_ctzll (bits) / 8;

            if (place + word->len <= end && memcmp (text->data + place, word->str, word->len) == 0)
              return place;
          }
    }
  return G_MAXSIZE;
}

/* @next: where the longest word first is. @text: (nullable). Returns: FALSE when the block is damaged. */
static gboolean
scan_block (const Scan *self, gint64 first_id, const GByteArray *block, const GByteArray *text, gsize next)
{
  const CptIndexEntry *entries = (const void *) block->data;

  for (gsize i = 0, start = 0; i < block->len / sizeof *entries && next != G_MAXSIZE;
       start = entries[i++].text_end)
    {
      gsize end = entries[i].text_end;
      guint n_found = 1;

      /* No movement has an empty text. */
      if (end <= start || (text != NULL && end > text->len) || entries[i].decimals > CPT_MONEY_MAX_DECIMALS)
        return FALSE;
      if (self->words->len > 0)
        {
          if (next >= end)
            continue;
          next = find_word (self, 0, text, end, text->len);
          while (n_found < self->words->len && find_word (self, n_found, text, start, end) != G_MAXSIZE)
            n_found++;
        }
      if (n_found >= self->words->len)
        consider (self, first_id + i, &entries[i], text != NULL ? (const char *) text->data + start : NULL);
    }
  return TRUE;
}

static gboolean
read_blob (CptTxn *txn, const char *table, const char *column, gint64 row, GByteArray *into, GError **error)
{
  sqlite3_blob *blob = NULL;
  int status = sqlite3_blob_open (cpt_sqlite_get_handle (txn), "main", table, column, row, 0, &blob);

  if (status == SQLITE_OK)
    {
      gsize size = sqlite3_blob_bytes (blob);

      /* find_word() looks a little past the end, and a search for a line's end must stop there. */
      g_byte_array_set_size (into, size + sizeof (Lanes));
      g_byte_array_set_size (into, size);
      memset (into->data + size, '\n', sizeof (Lanes));
      status = sqlite3_blob_read (blob, into->data, into->len, 0);
    }
  if (status != SQLITE_OK)
    cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
  sqlite3_blob_close (blob);
  return status == SQLITE_OK;
}

gboolean
cpt_index_scan (CptTxn *txn, CptMovementQuery *query, gboolean with_text, GCancellable *cancellable,
                CptIndexVisitor visit, gpointer user_data, GError **error)
{
  g_auto (Scan) self = {
    .words = split_words (cpt_record_get_text (query, "words")),
    .from = cpt_record_get_date (query, "from"),
    .to = cpt_record_has (query, "to") ? cpt_record_get_date (query, "to") : G_MAXUINT32,
    .visit = visit,
    .user_data = user_data,
  };
  g_autoptr (sqlite3_stmt) blocks = cpt_sqlite_prepare (
      txn,
      "SELECT first_id FROM blocks INDEXED BY blocks_by_id WHERE last_day >= ? AND first_day <= ? ORDER BY first_id",
      error);
  g_autoptr (GByteArray) entries = g_byte_array_new ();
  g_autoptr (GByteArray) text = with_text || self.words->len > 0 ? g_byte_array_new () : NULL;
  int status;

  if (blocks == NULL || !read_sets (&self, txn, query, error))
    return FALSE;
  read_amounts (&self, query);
  sqlite3_bind_int64 (blocks, 1, self.from);
  sqlite3_bind_int64 (blocks, 2, self.to);
  while ((status = sqlite3_step (blocks)) == SQLITE_ROW)
    {
      gint64 first_id = sqlite3_column_int64 (blocks, 0);

      if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
          (text != NULL && !read_blob (txn, "block_texts", "text", first_id, text, error)))
        return FALSE;

      gsize next = text != NULL && self.words->len > 0 ? find_word (&self, 0, text, 0, text->len) : 0;
      if (next == G_MAXSIZE)
        continue;
      if (!read_blob (txn, "blocks", "entries", first_id, entries, error))
        return FALSE;
      if (!scan_block (&self, first_id, entries, text, next))
        return cpt_sql_fail_damaged (txn, error);
    }
  return status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
}
