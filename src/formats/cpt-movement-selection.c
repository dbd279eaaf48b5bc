#include "formats/cpt-movement-selection.h"

#include <string.h>

#include "core/cpt-text.h"

typedef struct
{
  GPtrArray *statements;
  GPtrArray *words; /* as keys */
  char *sort;
  gboolean is_descending;
  GString *scratch;
  GStringChunk *keys;
  GHashTable *type_keys; /* of each operation's name */
} Selection;

typedef struct
{
  gint64 number;
  const char *text;
  guint position;
} Row;

static void
selection_free (Selection *self)
{
  g_ptr_array_unref (self->statements);
  g_ptr_array_unref (self->words);
  g_free (self->sort);
  g_string_free (self->scratch, TRUE);
  g_string_chunk_free (self->keys);
  g_hash_table_unref (self->type_keys);
  g_free (self);
}

/* cpt_text_key(), which is too slow for a million movements that are nearly all ASCII. */
static GString *
append_key (GString *out, const char *text)
{
  g_autofree char *key = g_str_is_ascii (text) ? NULL : cpt_text_key (text);

  for (const char *p = text; key == NULL && *p != '\0'; p++)
    if (g_ascii_isalnum (*p))
      g_string_append_c (out, g_ascii_tolower (*p));
    else if (*p == '\t' || *p == '\n')
      g_string_append_c (out, ' ');
  return g_string_append_c (key != NULL ? g_string_append (out, key) : out, ' ');
}

/* Field by field, so that no word is found across two of them. */
static void
append_part_key (GString *out, const CptPartData *part)
{
  const char *texts[] = { part->amount, part->counterparty, part->remittance, part->reference,
                          part->account };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    append_key (out, texts[i]);
}

/* Returns: (transfer full): the key of each word of @text (nullable). */
static GPtrArray *
split_words (const char *text)
{
  g_autofree char *folded = cpt_text_fold (text);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  GPtrArray *keys = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; words[i] != NULL; i++)
    g_ptr_array_add (keys, cpt_text_key (words[i]));
  return keys;
}

static gboolean
holds_all (const char *key, const GPtrArray *words)
{
  for (guint i = 0; i < words->len; i++)
    if (strstr (key, g_ptr_array_index (words, i)) == NULL)
      return FALSE;
  return TRUE;
}

char *
cpt_movement_parts_select (const char *parts, const char *currency, const char *words)
{
  g_autoptr (GPtrArray) keys = split_words (words);

  if (keys->len == 0)
    return g_strdup (parts);

  g_autofree char *copy = g_strdup (parts);
  g_autoptr (GString) key = g_string_new (NULL);
  GString *found = g_string_new (NULL);
  CptPartData part;

  for (char *cursor = copy; cpt_movement_parts_next (&cursor, &part);)
    {
      append_part_key (append_key (g_string_truncate (key, 0), currency), &part);
      if (holds_all (key->str, keys))
        cpt_movement_parts_append (found, &part);
    }
  return g_string_free (found, FALSE);
}

static const char *
get_type_key (Selection *self, const CptMovementData *movement)
{
  const CptChoice *type = cpt_operation_type_find (movement->format, movement->code);

  if (!g_hash_table_contains (self->type_keys, type))
    g_hash_table_insert (self->type_keys, (gpointer) type, cpt_text_key (cpt_translate (type->label)));
  return g_hash_table_lookup (self->type_keys, type);
}

static gboolean
matches (Selection *self, const CptMovementData *movement)
{
  if (self->words->len == 0)
    return TRUE;

  g_autofree char *amount = cpt_money_to_decimal (&movement->amount);
  const char *texts[] = { movement->label,           movement->reference,   movement->entry_number,
                          movement->remittance,      movement->details,     amount,
                          movement->amount.currency, movement->counterparty };
  g_autofree char *parts = *movement->parts != '\0' ? g_strdup (movement->parts) : NULL;
  CptPartData part;

  g_string_append_c (g_string_assign (self->scratch, get_type_key (self, movement)), ' ');
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    append_key (self->scratch, texts[i]);
  for (char *cursor = parts; cpt_movement_parts_next (&cursor, &part);)
    append_part_key (self->scratch, &part);
  return holds_all (self->scratch->str, self->words);
}

static Row
make_row (Selection *self, const CptMovementData *movement, guint position)
{
  Row row = { 0, "", position };

  if (g_str_equal (self->sort, "booking-date"))
    row.number = movement->booking_date;
  else if (g_str_equal (self->sort, "value-date"))
    row.number = movement->value_date;
  else if (g_str_equal (self->sort, "amount"))
    row.number = movement->amount.minor;
  else if (g_str_equal (self->sort, "account"))
    row.text = movement->account;
  else if (g_str_equal (self->sort, "type"))
    row.text = get_type_key (self, movement);
  else
    row.text = g_string_chunk_insert (
        self->keys, append_key (g_string_truncate (self->scratch, 0), movement->label)->str);
  return row;
}

static int
compare_rows (gconstpointer left, gconstpointer right, gpointer user_data)
{
  const Selection *self = user_data;
  const Row *a = self->is_descending ? right : left, *b = self->is_descending ? left : right;

  return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                : strcmp (a->text, b->text);
}

static void
select_in_thread (GTask *task, gpointer file, gpointer task_data, GCancellable *cancellable)
{
  Selection *self = task_data;
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  GArray *positions = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean must_read = self->sort != NULL || self->words->len > 0;

  for (guint i = 0; i < self->statements->len; i++)
    {
      const CptStatementData *statement = g_ptr_array_index (self->statements, i);
      guint end = statement->first_movement + statement->n_movements;

      for (guint index = statement->first_movement; index < end && !g_cancellable_is_cancelled (cancellable);
           index++)
        {
          const CptMovementData *movement = must_read ? cpt_movement_reader_get (reader, index) : NULL;

          if (movement != NULL && !matches (self, movement))
            continue;
          g_array_append_val (positions, index);
          if (movement != NULL && self->sort != NULL)
            {
              Row row = make_row (self, movement, index);

              g_array_append_val (rows, row);
            }
        }
    }
  g_array_sort_with_data (rows, compare_rows, self);
  for (guint i = 0; i < rows->len; i++)
    g_array_index (positions, guint, i) = g_array_index (rows, Row, i).position;
  g_task_return_pointer (task, positions, (GDestroyNotify) g_array_unref);
}

void
cpt_statement_file_select_async (CptStatementFile *self, const CptMovementCriteria *criteria,
                                 GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  Selection *selection = g_new (Selection, 1);

  *selection = (Selection){ g_ptr_array_ref (criteria->statements),
                            split_words (criteria->words),
                            g_strdup (criteria->sort),
                            criteria->is_descending,
                            g_string_new (NULL),
                            g_string_chunk_new (1 << 16),
                            g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  g_task_set_source_tag (task, cpt_statement_file_select_async);
  g_task_set_task_data (task, selection, (GDestroyNotify) selection_free);
  g_task_run_in_thread (task, select_in_thread);
}

GArray *
cpt_statement_file_select_finish (CptStatementFile *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_statement_file_select_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
