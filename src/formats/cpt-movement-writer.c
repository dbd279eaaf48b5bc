#include "formats/cpt-movement-writer.h"

#include <glib/gi18n.h>

#include "formats/cpt-file-io.h"
#include "formats/cpt-labels-private.h"
#include "formats/cpt-ofx.h"

struct _CptMovementWriter
{
  CptTableWriter *table;
  CptOfx *ofx;
  CptOutput *output;
  GString *buffer;
  gboolean is_plain;
  const CptField *deletion; /* (nullable) */
  GHashTable *labels;
};

/* The last columns are the library's alone: scripts count on those of a converted file. */
#define N_LIBRARY_TEXTS 4
#define N_LIBRARY_COLUMNS (N_LIBRARY_TEXTS + 2)

/* In the order in which add_row() writes them. */
static const char *const columns[] = { "account",      "booking-date", "value-date", "label",
                                       "amount",       "currency",     "code",       "type",
                                       "counterparty", "remittance",   "reference",  "entry-number",
                                       "reject-code",  "details",      "bank-code",  "reject-reason",
                                       "unavailable",  "exempt",       "deletion",   "deleted-at" };

/* "NPY ATELIER BRUMELLE | RCN E2E-1 SUPP" */
static const char *
join_details (GString *out, const char *details)
{
  g_autofree char *copy = g_strdup (details);
  const char *parts[3];

  g_string_truncate (out, 0);
  for (char *cursor = copy; cpt_movement_details_next (&cursor, parts);)
    {
      const char *gap = out->len > 0 ? " | " : "";

      for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
        if (*parts[i] != '\0')
          {
            g_string_append (out, gap);
            g_string_append (out, parts[i]);
            gap = " ";
          }
    }
  return out->str;
}

/* @choice: (nullable) */
static const char *
spell_choice (CptMovementWriter *self, const CptChoice *choice)
{
  return choice == NULL ? NULL : self->is_plain ? choice->word : cpt_labels_get (self->labels, choice);
}

static const char *
spell_flag (const CptMovementWriter *self, gboolean is_set)
{
  return !is_set ? NULL : self->is_plain ? "true" : _ ("Yes");
}

static gboolean
add_row (CptMovementWriter *self, const CptMovementData *movement, const CptDeletionMark *mark,
         GError **error)
{
  const char *texts[] = { movement->amount.currency,
                          movement->code,
                          cpt_labels_get (self->labels,
                                          cpt_operation_type_find (movement->format, movement->code)),
                          movement->counterparty,
                          movement->remittance,
                          movement->reference,
                          movement->entry_number,
                          movement->reject_code,
                          join_details (self->buffer, movement->details),
                          movement->bank_code,
                          spell_choice (self, cpt_reject_reason_find (movement->code, movement->reject_code)),
                          spell_flag (self, movement->is_unavailable),
                          spell_flag (self, movement->is_exempt) };

  cpt_table_writer_add_text (self->table, movement->account);
  cpt_table_writer_add_date (self->table, movement->booking_date);
  cpt_table_writer_add_date (self->table, movement->value_date);
  cpt_table_writer_add_text (self->table, movement->label);
  cpt_table_writer_add_money (self->table, &movement->amount);
  for (guint i = 0; i < G_N_ELEMENTS (texts) - (self->deletion != NULL ? 0 : N_LIBRARY_TEXTS); i++)
    cpt_table_writer_add_text (self->table, texts[i]);
  if (self->deletion != NULL)
    {
      cpt_table_writer_add_text (
          self->table,
          mark != NULL ? spell_choice (self, cpt_choice_find (self->deletion->choices, mark->word)) : NULL);
      cpt_table_writer_add_instant (self->table, mark != NULL ? mark->time : NULL);
    }
  return cpt_table_writer_end_row (self->table, error);
}

CptMovementWriter *
cpt_movement_writer_new (GFile *file, CptExportFormat format, GType type, GError **error)
{
  g_autoptr (CptMovementWriter) self = g_new0 (CptMovementWriter, 1);
  const char *headers[G_N_ELEMENTS (columns) + 1] = { NULL };

  self->buffer = g_string_new (NULL);
  self->labels = g_hash_table_new (NULL, NULL);
  self->is_plain = format == CPT_EXPORT_CSV;
  self->deletion = cpt_record_type_find_field (type, "deletion");
  if (format == CPT_EXPORT_OFX)
    {
      self->ofx = cpt_ofx_new (self->buffer);
      self->output = cpt_output_new (file, error);
      return self->output != NULL ? g_steal_pointer (&self) : NULL;
    }

  for (guint i = 0; i < G_N_ELEMENTS (columns) - (self->deletion != NULL ? 0 : N_LIBRARY_COLUMNS); i++)
    if (!self->is_plain)
      headers[i] = cpt_field_get_label (cpt_record_type_find_field (type, columns[i]));
    else
      headers[i] = g_str_equal (columns[i], "type") ? "type-name" : columns[i];
  self->table = cpt_table_writer_new (file, format, headers, error);
  return self->table != NULL ? g_steal_pointer (&self) : NULL;
}

void
cpt_movement_writer_begin_account (CptMovementWriter *self, const CptStatementData *account)
{
  if (self->ofx != NULL)
    cpt_ofx_begin_account (self->ofx, account);
}

gboolean
cpt_movement_writer_add (CptMovementWriter *self, const CptMovementData *movement,
                         const CptDeletionMark *mark, GError **error)
{
  if (self->table != NULL)
    return add_row (self, movement, mark, error);
  cpt_ofx_add_movement (self->ofx, movement);
  return cpt_output_drain (self->output, self->buffer, error);
}

gboolean
cpt_movement_writer_finish (CptMovementWriter *self, GError **error)
{
  if (self->table != NULL)
    return cpt_table_writer_finish (self->table, error);
  cpt_ofx_end (self->ofx);
  return cpt_output_write (self->output, self->buffer->str, self->buffer->len, error) &&
         cpt_output_commit (self->output, error);
}

void
cpt_movement_writer_free (CptMovementWriter *self)
{
  g_clear_pointer (&self->table, cpt_table_writer_free);
  g_clear_pointer (&self->ofx, cpt_ofx_free);
  g_clear_pointer (&self->output, cpt_output_free);
  g_string_free (self->buffer, TRUE);
  g_hash_table_unref (self->labels);
  g_free (self);
}
