#include "store/library/cpt-index-filter.h"

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "store/library/cpt-index-text.h"
#include "store/library/cpt-library-private.h"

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

      cpt_index_append_text (word, *part);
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
read_amounts (CptIndexFilter *self, CptMovementQuery *query)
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
  if (exact != NULL)
    cpt_index_append_amount (self->part = g_string_new (NULL), one, self->is_signed);
  self->direction = cpt_record_is (query, "direction", "in") - cpt_record_is (query, "direction", "out");
}

/* "41,37" is an amount, and "1250" may be that or part of a reference. */
static void
read_typed_amount (CptIndexFilter *self, const char *text)
{
  CptMoney typed;

  if (text == NULL || !cpt_money_parse (text, "EUR", &typed, NULL))
    return;
  self->typed = cpt_index_scale (typed.minor, typed.decimals);
  cpt_index_append_amount (self->typed_part = g_string_new (NULL), self->typed, self->typed < 0);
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
read_marks (CptIndexFilter *self, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT movement, certain, deleted_at, booking_date FROM marks JOIN reported_deletions ON id = deletion ORDER BY certain",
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
read_types (CptIndexFilter *self, CptTxn *txn, CptMovementQuery *query, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT id, word FROM types", "");

  self->types = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const char *word = cpt_json_get_string (row, "word");

      if (word != NULL && cpt_movement_query_takes_type (query, word))
        g_hash_table_add (self->types, GSIZE_TO_POINTER (cpt_json_get_int (row, "id", 0)));
    }
  return rows != NULL;
}

static gboolean
read_sets (CptIndexFilter *self, CptTxn *txn, CptMovementQuery *query, GError **error)
{
  g_autofree char *account = cpt_text_key (cpt_record_get_text (query, "account"));
  g_autofree char *identity = cpt_iban_identify (account);
  g_autofree char *sought = g_ascii_strdown (identity, -1);

  if ((cpt_record_has (query, "account") || cpt_record_has (query, "account-id")) &&
      !take_set (
          cpt_sql_query (
              txn, error,
              "SELECT id FROM accounts WHERE (instr (lower (number), ?) OR lower (identity) = ?) AND ? IN (0, id)",
              "ssi", account, sought, cpt_record_get_int (query, "account-id")),
          &self->accounts))
    return FALSE;
  if ((cpt_record_has (query, "type") || cpt_record_has (query, "family")) &&
      !read_types (self, txn, query, error))
    return FALSE;
  if (cpt_record_get_boolean (query, "deleted") &&
      !take_set (cpt_sql_query (txn, error, "SELECT movement AS id FROM marks", ""), &self->ids))
    return FALSE;
  return read_marks (self, txn, error);
}

gboolean
cpt_index_filter_init (CptIndexFilter *self, CptTxn *txn, CptMovementQuery *query, GError **error)
{
  *self = (CptIndexFilter){
    .words = split_words (cpt_record_get_text (query, "words")),
    .from = cpt_record_get_date (query, "from"),
    .to = cpt_record_has (query, "to") ? cpt_record_get_date (query, "to") : G_MAXINT32,
  };
  read_amounts (self, query);
  read_typed_amount (self, cpt_record_get_text (query, "words"));
  return read_sets (self, txn, query, error);
}

void
cpt_index_filter_clear (CptIndexFilter *self)
{
  g_clear_pointer (&self->words, g_ptr_array_unref);
  g_clear_pointer (&self->part, word_free);
  g_clear_pointer (&self->typed_part, word_free);
  g_clear_pointer (&self->accounts, g_hash_table_unref);
  g_clear_pointer (&self->types, g_hash_table_unref);
  g_clear_pointer (&self->ids, g_hash_table_unref);
  g_clear_pointer (&self->marks, g_hash_table_unref);
}
