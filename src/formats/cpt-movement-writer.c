#include "formats/cpt-movement-writer.h"

#include <glib/gi18n.h>

#include "formats/cpt-detail-words.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-labels-private.h"
#include "formats/cpt-movement-parts-sheet.h"
#include "formats/cpt-ofx.h"
#include "formats/cpt-xlsx-writer.h"

struct _CptMovementWriter
{
  CptExportFormat format;
  CptTableWriter *table;
  CptPartsSheet *parts_sheet; /* in a workbook */
  CptOfx *ofx;
  CptOutput *output;
  GString *buffer;
  const CptField *deletion; /* (nullable): only the library has it */
  GHashTable *labels;
  GHashTable *leads; /* "Payer: " by its qualifier */
  guint n_rows;
};

/* In the order in which add_row() writes them. Scripts count on it, so a new column goes at the end. */
static const struct
{
  const char *name;
  gboolean is_library_only;
  const char *label; /* unless it is that of the field with this name */
} columns[] = {
  { "account" },
  { "booking-date" },
  { "value-date" },
  { "label" },
  { "amount" },
  { "currency" },
  { "code" },
  { "type-name", FALSE, N_ ("Operation") },
  { "counterparty" },
  { "remittance" },
  { "reference" },
  { "entry-number" },
  { "reject-code" },
  { "details" },
  { "bank-code", TRUE },
  { "reject-reason", TRUE },
  { "unavailable", TRUE },
  { "exempt", TRUE },
  { "deletion", TRUE },
  { "deleted-at", TRUE },
  { "deleted-amount", TRUE, N_ ("Deleted amount") },
  { "balance", FALSE, N_ ("Balance") },
  { "parts" },
  { "state", TRUE },
};

/* Appends those of @texts that are not empty, as one more item of a list. */
static void
append_item (GString *out, const char *const *texts, guint n_texts, const char *between)
{
  const char *gap = out->len > 0 ? " | " : "";

  for (guint i = 0; i < n_texts; i++)
    if (*texts[i] != '\0')
      {
        g_string_append (out, gap);
        g_string_append (out, texts[i]);
        gap = between;
      }
}

static void
append_in_words (CptMovementWriter *self, const char *const detail[3])
{
  g_autofree char *words = cpt_movement_detail_describe (detail[0], detail[1], detail[2]);

  if (!g_hash_table_contains (self->leads, detail[0]))
    {
      g_autofree char *name = cpt_movement_detail_name (detail[0]);

      g_hash_table_insert (self->leads, g_strdup (detail[0]), g_strdup_printf (_ ("%s: %s"), name, ""));
    }
  if (*words != '\0')
    append_item (self->buffer, (const char *const[]){ g_hash_table_lookup (self->leads, detail[0]), words },
                 2, "");
}

/* "Payer: ATELIER BRUMELLE | Mandate: M-1 · RCUR", or for programs "NPY ATELIER BRUMELLE | RUM M-1 RCUR" */
static const char *
join_details (CptMovementWriter *self, const char *details)
{
  g_autofree char *copy = g_strdup (details);
  const char *texts[3];

  g_string_truncate (self->buffer, 0);
  for (char *cursor = copy; cpt_movement_details_next (&cursor, texts);)
    if (self->format == CPT_EXPORT_CSV)
      append_item (self->buffer, texts, G_N_ELEMENTS (texts), " ");
    else
      append_in_words (self, texts);
  return self->buffer->str;
}

/* "NORVIA · FACTURE 7731 · LOT-1 · -387.15 | DORVAL · -125.25" */
static const char *
join_parts (CptMovementWriter *self, const char *parts)
{
  if (*parts == '\0')
    return NULL;

  g_autofree char *copy = g_strdup (parts);
  GString *out = g_string_truncate (self->buffer, 0);
  CptPartData part;

  for (char *cursor = copy; cpt_movement_parts_next (&cursor, &part);)
    {
      g_autofree char *amount =
          g_strdelimit (g_strdup (part.amount), ".", self->format == CPT_EXPORT_SPREADSHEET_CSV ? ',' : '.');
      const char *texts[] = { part.counterparty, part.remittance, part.reference, part.account, amount };

      append_item (out, texts, G_N_ELEMENTS (texts), " · ");
    }
  /* A list that is cut short would pass for whole. */
  if (self->parts_sheet != NULL && g_utf8_strlen (out->str, -1) > CPT_XLSX_LONGEST_TEXT)
    g_string_printf (out, _ ("See the sheet “%s”."), _ ("Payments of batches"));
  return out->str;
}

/* @choice: (nullable) */
static const char *
spell_choice (CptMovementWriter *self, const CptChoice *choice)
{
  if (choice == NULL)
    return NULL;
  return self->format == CPT_EXPORT_CSV ? choice->word : cpt_labels_get (self->labels, choice);
}

static const char *
spell_flag (const CptMovementWriter *self, gboolean is_set)
{
  return !is_set ? NULL : self->format == CPT_EXPORT_CSV ? "true" : _ ("Yes");
}

static gboolean
is_deleted (const CptDeletionMark *mark)
{
  return mark != NULL && g_str_equal (mark->word, "deleted");
}

/* The amounts of a table add up to the total on screen, which leaves out what the bank deleted. */
static void
add_common_cells (CptMovementWriter *self, const CptMovementData *movement, const CptDeletionMark *mark)
{
  CptMoney counted = movement->amount;
  const char *texts[] = { movement->amount.currency,
                          movement->code,
                          cpt_labels_get (self->labels,
                                          cpt_operation_type_find (movement->format, movement->code)),
                          movement->counterparty,
                          movement->remittance,
                          movement->reference,
                          movement->entry_number,
                          movement->reject_code,
                          join_details (self, movement->details) };

  if (is_deleted (mark))
    counted.minor = 0;
  cpt_table_writer_add_text (self->table, movement->account);
  cpt_table_writer_add_date (self->table, movement->booking_date);
  cpt_table_writer_add_date (self->table, movement->value_date);
  cpt_table_writer_add_text (self->table, movement->label);
  cpt_table_writer_add_money (self->table, &counted);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_table_writer_add_text (self->table, texts[i]);
}

static void
add_library_cells (CptMovementWriter *self, const CptMovementData *movement, const CptDeletionMark *mark)
{
  const char *texts[] = {
    movement->bank_code,
    spell_choice (self, cpt_reject_reason_find (movement->code, movement->reject_code)),
    spell_flag (self, movement->is_unavailable),
    spell_flag (self, movement->is_exempt),
    spell_choice (self, mark != NULL ? cpt_choice_find (self->deletion->choices, mark->word) : NULL),
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_table_writer_add_text (self->table, texts[i]);
  cpt_table_writer_add_instant (self->table, mark != NULL ? mark->time : NULL);
  cpt_table_writer_add_money (self->table, is_deleted (mark) ? &movement->amount : NULL);
}

static gboolean
add_row (CptMovementWriter *self, const CptMovementData *movement, const CptMoney *balance,
         const CptDeletionMark *mark, const CptChoice *state, GError **error)
{
  add_common_cells (self, movement, mark);
  if (self->deletion != NULL)
    add_library_cells (self, movement, mark);
  cpt_table_writer_add_money (self->table, balance);
  cpt_table_writer_add_text (self->table, join_parts (self, movement->parts));
  if (self->deletion != NULL)
    cpt_table_writer_add_text (self->table, spell_choice (self, state));
  self->n_rows++;
  if (self->parts_sheet != NULL)
    cpt_parts_sheet_add (self->parts_sheet, movement, self->n_rows, is_deleted (mark));
  return cpt_table_writer_end_row (self->table, error);
}

static CptTableWriter *
open_table (const CptMovementWriter *self, GFile *file, GType type, GError **error)
{
  const char *headers[G_N_ELEMENTS (columns) + 1] = { NULL };

  for (guint i = 0, n_headers = 0; i < G_N_ELEMENTS (columns); i++)
    if (self->deletion != NULL || !columns[i].is_library_only)
      headers[n_headers++] = self->format == CPT_EXPORT_CSV ? columns[i].name
                             : columns[i].label != NULL
                                 ? cpt_translate (columns[i].label)
                                 : cpt_field_get_label (cpt_record_type_find_field (type, columns[i].name));
  return cpt_table_writer_new (file, self->format, _ ("Movements"), headers, error);
}

CptMovementWriter *
cpt_movement_writer_new (GFile *file, CptExportFormat format, GType type, GError **error)
{
  g_autoptr (CptMovementWriter) self = g_new0 (CptMovementWriter, 1);

  self->format = format;
  self->buffer = g_string_new (NULL);
  self->labels = g_hash_table_new (NULL, NULL);
  self->leads = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->deletion = cpt_record_type_find_field (type, "deletion");
  if (format == CPT_EXPORT_OFX)
    {
      self->ofx = cpt_ofx_new (self->buffer);
      self->output = cpt_output_new (file, error);
      return self->output != NULL ? g_steal_pointer (&self) : NULL;
    }
  if (format == CPT_EXPORT_XLSX)
    self->parts_sheet = cpt_parts_sheet_new ();
  self->table = open_table (self, file, type, error);
  return self->table != NULL ? g_steal_pointer (&self) : NULL;
}

void
cpt_movement_writer_begin_account (CptMovementWriter *self, const CptStatementData *account)
{
  if (self->ofx != NULL)
    cpt_ofx_begin_account (self->ofx, account);
}

gboolean
cpt_movement_writer_add (CptMovementWriter *self, const CptMovementData *movement, const CptMoney *balance,
                         const CptDeletionMark *mark, const CptChoice *state, GError **error)
{
  if (self->table != NULL)
    return add_row (self, movement, balance, mark, state, error);
  cpt_ofx_add_movement (self->ofx, movement);
  return cpt_output_drain (self->output, self->buffer, error);
}

gboolean
cpt_movement_writer_finish (CptMovementWriter *self, GCancellable *cancellable, GError **error)
{
  if (self->parts_sheet != NULL &&
      !cpt_parts_sheet_write (self->parts_sheet, self->table, cancellable, error))
    return FALSE;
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
  g_clear_pointer (&self->parts_sheet, cpt_parts_sheet_free);
  g_clear_pointer (&self->ofx, cpt_ofx_free);
  g_clear_pointer (&self->output, cpt_output_free);
  g_string_free (self->buffer, TRUE);
  g_hash_table_unref (self->labels);
  g_hash_table_unref (self->leads);
  g_free (self);
}
