/* Writes a day that several statements tell of: the lines of its path, with the detail that the others add.
 */

#include <string.h>

#include "core/cpt-text.h"
#include "store/library/cpt-index-text.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-line-pairing.h"

/* What the other statements add to a held line. */
typedef struct
{
  const CptChainStatement *first; /* the earliest to have it */
  GSList *lines;                  /* of CptLine, the last first */
} Additions;

typedef struct
{
  CptLineReader *reader;
  const char *currency;
  GStringChunk *texts;
  GArray *held;      /* of CptLine */
  GArray *additions; /* beside them */
} Merger;

/* One held line while its additions go in. */
typedef struct
{
  CptLine line;
  GString *details, *wordings;
  GHashTable *said; /* the hashes of the texts that it has, as they are searched */
  GString *scratch;
} Merged;

static void
merger_clear (Merger *self)
{
  for (guint i = 0; i < self->additions->len; i++)
    g_slist_free_full (g_array_index (self->additions, Additions, i).lines, g_free);
  cpt_line_reader_free (self->reader);
  g_string_chunk_free (self->texts);
  g_array_unref (self->held);
  g_array_unref (self->additions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Merger, merger_clear)

static gboolean
load_lines (Merger *self, const CptLines *lines, GArray *into, GError **error)
{
  for (guint i = 0; i < lines->n_lines; i++)
    {
      CptLine line;
      const char **texts[] = CPT_LINE_TEXTS (&line);

      if (!cpt_line_reader_get (self->reader, lines->slice->first_id + lines->first + i, &line, error))
        return FALSE;
      for (guint j = 0; j < G_N_ELEMENTS (texts); j++)
        *texts[j] = **texts[j] != '\0' ? g_string_chunk_insert (self->texts, *texts[j]) : "";
      g_strlcpy (line.data.amount.currency, self->currency, sizeof line.data.amount.currency);
      g_array_append_val (into, line);
    }
  return TRUE;
}

/* Turns the last @n_parts of @lines into one line, whose parts they are. */
static void
fold_into_batch (Merger *self, GArray *lines, guint n_parts)
{
  CptLine *first = &g_array_index (lines, CptLine, lines->len - n_parts);
  CptLine batch = { .data.amount = cpt_money_make (0, self->currency) };
  const char **texts[] = CPT_LINE_TEXTS (&batch);
  g_autoptr (GString) parts = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    *texts[i] = "";
  for (const CptLine *line = first; line < first + n_parts; line++)
    {
      const CptMovementData *payment = &line->data;
      g_autofree char *amount = cpt_money_to_decimal (&payment->amount);

      cpt_movement_parts_append (
          parts, &(CptPartData){ amount, payment->counterparty,
                                 *payment->remittance != '\0' ? payment->remittance : payment->label,
                                 payment->reference, "" });
      cpt_money_add (&batch.data.amount, &payment->amount, NULL);
    }
  batch.data.parts = g_string_chunk_insert (self->texts, parts->str);
  batch.wording = cpt_hash_text (parts->str, parts->len);
  *first = batch;
  g_array_set_size (lines, lines->len - n_parts + 1);
}

static void
attach (Merger *self, CptLinePairing *pairing, const CptChainStatement *statement, const GArray *lines)
{
  g_autofree CptPair *pairs = g_new (CptPair, lines->len + 1);

  cpt_line_pairing_run (pairing, (const void *) lines->data, lines->len, pairs);
  for (guint i = 0; i < lines->len; i++)
    {
      const CptLine *line = &g_array_index (lines, CptLine, i);
      Additions *additions =
          pairs[i].held != CPT_NOWHERE ? &g_array_index (self->additions, Additions, pairs[i].held) : NULL;
      gboolean is_new = additions != NULL && pairs[i].is_certain &&
                        g_array_index (self->held, CptLine, pairs[i].held).wording != line->wording;

      if (additions != NULL && statement->id < additions->first->id)
        additions->first = statement;
      for (const GSList *link = is_new ? additions->lines : NULL; link != NULL; link = link->next)
        is_new &= ((CptLine *) link->data)->wording != line->wording;
      if (is_new)
        additions->lines = g_slist_prepend (additions->lines, g_memdup2 (line, sizeof *line));
    }
}

static gboolean
attach_repeats (Merger *self, const GArray *repeated, GError **error)
{
  g_autoptr (CptLinePairing) pairing =
      cpt_line_pairing_new ((const void *) self->held->data, self->held->len);
  g_autoptr (GArray) of_one = g_array_new (FALSE, FALSE, sizeof (CptLine));

  for (const CptLines *lines = (void *) repeated->data, *end = lines + repeated->len; lines < end; lines++)
    {
      if (!load_lines (self, lines, of_one, error))
        return FALSE;
      if (lines->is_batch)
        fold_into_batch (self, of_one, lines->n_lines);
      if (lines + 1 < end && lines[1].slice == lines->slice)
        continue;
      attach (self, pairing, lines->slice->statement, of_one);
      g_array_set_size (of_one, 0);
    }
  return TRUE;
}

/* Returns: whether @text says something that the line did not. */
static gboolean
say (Merged *self, const char *text)
{
  cpt_index_append_text (g_string_truncate (self->scratch, 0), text);
  return self->scratch->len > 0 &&
         g_hash_table_add (self->said,
                           GUINT_TO_POINTER (cpt_hash_text (self->scratch->str, self->scratch->len)));
}

/* @is_own: they are the held line's, which stay whatever they repeat. */
static void
add_details (Merged *self, const char *details, gboolean is_own)
{
  g_autofree char *copy = g_strdup (details);
  const char *parts[3];

  for (char *cursor = copy; cpt_movement_details_next (&cursor, parts);)
    {
      gboolean has_new_text = say (self, parts[1]), has_new_complement = say (self, parts[2]);

      if (is_own || has_new_text || has_new_complement)
        g_string_append_printf (self->details, "%s\t%s\t%s\n", parts[0], parts[1], parts[2]);
    }
}

/* Fills an empty field. Other words for one that is filled become a detail, so that a search finds them. */
static void
add_text (Merged *self, const char **field, const char *text, const char *qualifier)
{
  gboolean is_new = say (self, text);

  if (**field == '\0')
    *field = text;
  else if (is_new)
    g_string_append_printf (self->details, "%s\t%s\t\n", qualifier, text);
}

static gboolean
has_type (const CptMovementData *movement)
{
  return !g_str_equal (cpt_operation_type_find (movement->format, movement->code)->word, "other");
}

static void
add_line (Merged *self, const CptLine *line)
{
  CptMovementData *own = &self->line.data;
  const CptMovementData *other = &line->data;

  add_details (self, other->details, FALSE);
  add_text (self, &own->label, other->label, "LIB");
  add_text (self, &own->counterparty, other->counterparty, "LIB");
  add_text (self, &own->remittance, other->remittance, "LIB");
  add_text (self, &own->reference, other->reference, "");
  add_text (self, &own->entry_number, other->entry_number, "");
  if (*own->reject_code == '\0')
    own->reject_code = other->reject_code;
  if (*own->parts == '\0')
    own->parts = other->parts;
  if (own->value_date == 0)
    own->value_date = other->value_date;
  if (!has_type (own) && has_type (other))
    {
      own->format = other->format;
      own->code = other->code;
    }
  g_string_append_printf (self->wordings, " %08x", line->wording);
}

/* @others: of CptLine. */
static gboolean
write_merged (CptLineWriter *writer, const CptLine *line, const GSList *others, GError **error)
{
  g_autoptr (GString) details = g_string_new (NULL), wordings = g_string_new (NULL),
                      scratch = g_string_new (NULL);
  g_autoptr (GHashTable) said = g_hash_table_new (NULL, NULL);
  const char *texts[] = { line->data.label, line->data.counterparty, line->data.remittance,
                          line->data.reference, line->data.entry_number };
  Merged self = { *line, details, wordings, said, scratch };
  CptPrint print;

  g_string_printf (wordings, "%08x", line->wording);
  add_details (&self, line->data.details, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    say (&self, texts[i]);
  for (const GSList *link = others; link != NULL; link = link->next)
    add_line (&self, link->data);
  self.line.data.details = details->str;
  self.line.wordings = wordings->str;
  return cpt_line_writer_add (writer, &self.line, &print, error);
}

gboolean
cpt_library_edit_merge_day (CptLibraryEdit *edit, const CptChainDay *day, const char *currency, CptRun *run,
                            GError **error)
{
  g_auto (Merger) self = { cpt_line_reader_new (edit->txn), currency, g_string_chunk_new (16384),
                           g_array_new (FALSE, FALSE, sizeof (CptLine)),
                           g_array_new (FALSE, FALSE, sizeof (Additions)) };
  CptPrint print;

  for (const CptLines *lines = (void *) day->held->data, *end = lines + day->held->len; lines < end; lines++)
    {
      if (!load_lines (&self, lines, self.held, error))
        return FALSE;
      while (self.additions->len < self.held->len)
        g_array_append_vals (self.additions, &(Additions){ lines->slice->statement }, 1);
    }
  if (day->repeated->len > 0 && !attach_repeats (&self, day->repeated, error))
    return FALSE;
  for (guint i = 0; i < self.held->len; i++)
    {
      Additions *additions = &g_array_index (self.additions, Additions, i);
      const CptLine *line = &g_array_index (self.held, CptLine, i);

      additions->lines = g_slist_reverse (additions->lines);
      if (!(additions->lines != NULL ? write_merged (edit->lines, line, additions->lines, error)
                                     : cpt_line_writer_add (edit->lines, line, &print, error)))
        return FALSE;
      cpt_library_edit_count_added (edit, additions->first, 1);
    }
  return cpt_line_writer_end_run (edit->lines, run, error);
}
