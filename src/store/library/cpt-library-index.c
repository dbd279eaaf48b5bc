/* The search index: blocks of fixed-size entries beside their folded text, read from end to end.
 *
 * Unlike a word index, one pass finds any part of a reference whatever its spacing, and gives the count,
 * the totals and the sort keys without visiting a row. */

#include <string.h>

#include "store/library/chain/cpt-chain.h"
#include "store/library/cpt-index-filter.h"
#include "store/library/cpt-index-text.h"
#include "store/library/cpt-library-private.h"

/* Accounts have other ids on each desk of a team, so there a day lists them by their first statement. */
#define HELD_RUNS                                                                                            \
  "SELECT first_id, n_lines, account FROM days LEFT JOIN (SELECT account, min (id) AS first FROM statements" \
  " WHERE EXISTS (SELECT 1 FROM team_position) GROUP BY account) USING (account)"                            \
  " WHERE last_booked >= ?1 AND first_booked <= ?2 ORDER BY day, first, account"

/* A statement's days as the library holds them; its own lines where it has only part of a day, or is set
 * aside. */
#define STATEMENT_RUNS                                                                                                    \
  "SELECT iif (d.n_lines = c.n_lines AND disputed_day = 0 AND proof <> ?4, d.first_id, c.first_id), c.n_lines, s.account" \
  " FROM statements s JOIN slices c ON statement = s.id LEFT JOIN days d ON d.account = s.account AND d.day = c.day"      \
  " WHERE c.last_booked >= ?1 AND c.first_booked <= ?2 AND s.id = ?3 ORDER BY c.day"

typedef guint8 Lanes __attribute__ ((vector_size (16)));

/* One column of the block under way. */
typedef struct
{
  const char *table, *column;
  sqlite3_blob *blob; /* (nullable) */
  GByteArray *bytes;
} Column;

typedef struct
{
  CptTxn *txn;
  CptIndexVisitor visit;
  gpointer user_data;
  Column entries, text;
  gboolean with_text;
  guint account;
  CptIndexFilter filter;
} Scan;

static void
scan_clear (Scan *self)
{
  sqlite3_blob_close (self->entries.blob);
  sqlite3_blob_close (self->text.blob);
  g_byte_array_unref (self->entries.bytes);
  g_byte_array_unref (self->text.bytes);
  cpt_index_filter_clear (&self->filter);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scan, scan_clear)

static inline gboolean
allows (GHashTable *set, gsize number)
{
  return set == NULL || g_hash_table_contains (set, GSIZE_TO_POINTER (number));
}

/* Tries sixteen places at once on the word's first and last letters; memmem() prepares tables at each call,
 * and there is a call for each hit. Returns: where @word first is, or G_MAXSIZE. */
static gsize
find_word (const GString *word, const GByteArray *text, gsize start, gsize end)
{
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

/* @part: (nullable) */
static inline gboolean
has_part (const Scan *self, const CptIndexEntry *entry, gsize start, const GString *part)
{
  return entry->has_parts && part != NULL &&
         find_word (part, self->text.bytes, start, entry->text_end) != G_MAXSIZE;
}

/* @start: of its text. */
static void
consider (const Scan *self, gint64 id, const CptIndexEntry *entry, gsize start)
{
  const CptIndexFilter *filter = &self->filter;
  gint64 amount = cpt_index_scale (entry->amount, entry->decimals);

  if (filter->direction != 0 && (amount < 0) != (filter->direction < 0))
    return;
  if (!filter->is_signed)
    amount = ABS (amount);
  if (((amount < filter->least || amount > filter->most) && !has_part (self, entry, start, filter->part)) ||
      entry->booking_date < filter->from || entry->booking_date > filter->to ||
      !allows (filter->types, entry->type) || !allows (filter->ids, id))
    return;

  guint mark = filter->marks != NULL
                   ? GPOINTER_TO_UINT (g_hash_table_lookup (filter->marks, GSIZE_TO_POINTER (id)))
                   : 0;
  self->visit (&(CptIndexHit){ id, self->account, entry,
                               self->with_text ? (const char *) self->text.bytes->data + start : NULL,
                               mark % 2, mark / 2 },
               self->user_data);
}

static gboolean
has_typed_amount (const Scan *self, const CptIndexEntry *entry, gsize start)
{
  gint64 amount = cpt_index_scale (entry->amount, entry->decimals);

  return (self->filter.typed < 0 ? amount : ABS (amount)) == self->filter.typed ||
         has_part (self, entry, start, self->filter.typed_part);
}

/* @next: where the longest word first is. Returns: FALSE when the block is damaged. */
static gboolean
scan_entries (const Scan *self, gint64 first_id, gsize next)
{
  const CptIndexEntry *entries = (const void *) self->entries.bytes->data;
  const GPtrArray *words = self->filter.words;
  const GByteArray *text = self->text.bytes;
  gboolean is_amount = self->filter.typed_part != NULL;

  for (gsize i = 0, start = 0;
       i < self->entries.bytes->len / sizeof *entries && (next != G_MAXSIZE || is_amount);
       start = entries[i++].text_end)
    {
      gsize end = entries[i].text_end;
      guint n_found = 0;

      /* No movement has an empty text. */
      if (end <= start || (self->with_text && end > text->len) ||
          entries[i].decimals > CPT_MONEY_MAX_DECIMALS)
        return FALSE;
      if (words->len > 0 && next < end)
        {
          next = find_word (words->pdata[0], text, end, text->len);
          for (n_found = 1;
               n_found < words->len && find_word (words->pdata[n_found], text, start, end) != G_MAXSIZE;)
            n_found++;
        }
      if (n_found == words->len || (is_amount && has_typed_amount (self, &entries[i], start)))
        consider (self, first_id + i, &entries[i], start);
    }
  return TRUE;
}

static gboolean
read_column (CptTxn *txn, Column *self, gint64 row, GError **error)
{
  int status = self->blob != NULL ? sqlite3_blob_reopen (self->blob, row)
                                  : sqlite3_blob_open (cpt_sqlite_get_handle (txn), "main", self->table,
                                                       self->column, row, 0, &self->blob);

  if (status == SQLITE_OK)
    {
      gsize size = sqlite3_blob_bytes (self->blob);

      /* find_word() looks a little past the end, and a search for a line's end must stop there. */
      g_byte_array_set_size (self->bytes, size + sizeof (Lanes));
      g_byte_array_set_size (self->bytes, size);
      memset (self->bytes->data + size, '\n', sizeof (Lanes));
      status = sqlite3_blob_read (self->blob, self->bytes->data, size, 0);
    }
  /* A plain error is a row that is not there. */
  return status == SQLITE_OK ||
         (status == SQLITE_ERROR ? cpt_sql_fail_damaged (txn, error)
                                 : cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error));
}

static gboolean
scan_block (Scan *self, gint64 first_id, GError **error)
{
  const GPtrArray *words = self->filter.words;

  if (self->with_text && !read_column (self->txn, &self->text, first_id, error))
    return FALSE;

  gsize next = words->len > 0 ? find_word (words->pdata[0], self->text.bytes, 0, self->text.bytes->len) : 0;
  if (next == G_MAXSIZE && self->filter.typed_part == NULL)
    return TRUE;
  return read_column (self->txn, &self->entries, first_id, error) &&
         (scan_entries (self, first_id, next) || cpt_sql_fail_damaged (self->txn, error));
}

gboolean
cpt_index_scan (CptTxn *txn, CptMovementQuery *query, gboolean with_text, GCancellable *cancellable,
                CptIndexVisitor visit, gpointer user_data, GError **error)
{
  g_auto (Scan) self = { txn,
                         visit,
                         user_data,
                         { "blocks", "entries", NULL, g_byte_array_new () },
                         { "block_texts", "text", NULL, g_byte_array_new () } };
  gint64 statement = cpt_record_get_int (query, "statement-id");
  g_autoptr (sqlite3_stmt) runs =
      cpt_sqlite_prepare (txn, statement != 0 ? STATEMENT_RUNS : HELD_RUNS, error);

  if (runs == NULL || !cpt_index_filter_init (&self.filter, txn, query, error))
    return FALSE;
  self.with_text = with_text || self.filter.words->len > 0 || self.filter.part != NULL;
  cpt_library_bind_numbers (runs,
                            (const gint64[]){ self.filter.from, self.filter.to, statement, CPT_PROOF_ADVICE },
                            statement != 0 ? 4 : 2);
  while (cpt_library_next (runs, error))
    {
      self.account = sqlite3_column_int (runs, 2);
      for (gint64 done = 0;
           allows (self.filter.accounts, self.account) && done < sqlite3_column_int64 (runs, 1);
           done += CPT_BLOCK_LINES)
        if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
            !scan_block (&self, sqlite3_column_int64 (runs, 0) + done, error))
          return FALSE;
    }
  return *error == NULL;
}
