#include "formats/cpt-movement-parts-sheet.h"

#include <glib/gi18n.h>

#include "formats/cpt-xlsx-writer.h"

typedef struct
{
  guint row;
  gboolean is_deleted;
  CptDate date;
  const char *account, *label, *currency;
  char *parts;
} Batch;

struct _CptPartsSheet
{
  GArray *batches;
  GStringChunk *texts;
  gboolean has_deletions;
};

CptPartsSheet *
cpt_parts_sheet_new (void)
{
  CptPartsSheet *self = g_new0 (CptPartsSheet, 1);

  self->batches = g_array_new (FALSE, FALSE, sizeof (Batch));
  self->texts = g_string_chunk_new (1 << 16);
  return self;
}

void
cpt_parts_sheet_add (CptPartsSheet *self, const CptMovementData *movement, guint number, gboolean is_deleted)
{
  if (*movement->parts == '\0')
    return;

  /* Each sheet of movements starts with the header. */
  const Batch batch = { (number - 1) % (CPT_XLSX_MAX_ROWS - 1) + 2,
                        is_deleted,
                        movement->booking_date,
                        g_string_chunk_insert_const (self->texts, movement->account),
                        g_string_chunk_insert (self->texts, movement->label),
                        g_string_chunk_insert_const (self->texts, movement->amount.currency),
                        g_string_chunk_insert (self->texts, movement->parts) };

  g_array_append_val (self->batches, batch);
  self->has_deletions |= is_deleted;
}

static gboolean
add_row (CptTableWriter *workbook, const Batch *batch, const CptPartData *part, GError **error)
{
  const char *texts[] = { batch->currency, part->counterparty, part->remittance, part->reference,
                          part->account };
  const CptMoney zero = cpt_money_make (0, batch->currency);
  CptMoney figure;
  const CptMoney *amount =
      cpt_money_from_decimal (part->amount, batch->currency, &figure, NULL) ? &figure : NULL;

  cpt_table_writer_add_int (workbook, batch->row);
  cpt_table_writer_add_text (workbook, batch->account);
  cpt_table_writer_add_date (workbook, batch->date);
  cpt_table_writer_add_text (workbook, batch->label);
  cpt_table_writer_add_money (workbook, batch->is_deleted ? &zero : amount);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_table_writer_add_text (workbook, texts[i]);
  if (batch->is_deleted)
    cpt_table_writer_add_money (workbook, amount);
  return cpt_table_writer_end_row (workbook, error);
}

gboolean
cpt_parts_sheet_write (CptPartsSheet *self, CptTableWriter *workbook, GCancellable *cancellable,
                       GError **error)
{
  const char *const headers[] = { _ ("Row of the movement"),
                                  _ ("Account"),
                                  _ ("Booking date"),
                                  C_ ("movement", "Label"),
                                  _ ("Amount of the payment"),
                                  _ ("Currency"),
                                  _ ("Counterparty"),
                                  C_ ("movement detail", "Remittance text"),
                                  _ ("Reference"),
                                  _ ("Counterparty’s account"),
                                  self->has_deletions ? _ ("Deleted amount") : NULL,
                                  NULL };
  CptPartData part;

  if (self->batches->len > 0 &&
      !cpt_table_writer_begin_sheet (workbook, _ ("Payments of batches"), headers, error))
    return FALSE;
  for (guint i = 0; i < self->batches->len; i++)
    {
      const Batch *batch = &g_array_index (self->batches, Batch, i);

      for (char *cursor = batch->parts; cpt_movement_parts_next (&cursor, &part);)
        if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
            !add_row (workbook, batch, &part, error))
          return FALSE;
    }
  return TRUE;
}

void
cpt_parts_sheet_free (CptPartsSheet *self)
{
  g_array_unref (self->batches);
  g_string_chunk_free (self->texts);
  g_free (self);
}
