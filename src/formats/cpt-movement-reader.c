/* Decodes the movements of a statement file, one at a time. */

#include "formats/cpt-statement-file-state.h"

struct _CptMovementReader
{
  CptStatementFile *file;
  guint statement; /* of the last movement, and so most likely of the next */
  CptMovementBuffer buffer;
};

void
cpt_movement_buffer_init (CptMovementBuffer *self)
{
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    self->texts[i] = g_string_new (NULL);
}

void
cpt_movement_buffer_reset (CptMovementBuffer *self)
{
  self->data = (CptMovementData){ 0 };
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_truncate (self->texts[i], 0);
}

void
cpt_movement_buffer_clear (CptMovementBuffer *self)
{
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_free (self->texts[i], TRUE);
}

CptMovementReader *
cpt_movement_reader_new (CptStatementFile *file)
{
  CptMovementReader *self = g_new0 (CptMovementReader, 1);

  self->file = g_object_ref (file);
  cpt_movement_buffer_init (&self->buffer);
  return self;
}

void
cpt_movement_reader_free (CptMovementReader *self)
{
  cpt_movement_buffer_clear (&self->buffer);
  g_object_unref (self->file);
  g_free (self);
}

static const CptStatementData *
find_statement (CptMovementReader *self, guint movement)
{
  guint low = 0, high = self->file->statements->len;

  for (;; self->statement = low + (high - low) / 2)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (self->file, self->statement);

      if (movement < statement->first_movement)
        high = self->statement;
      else if (movement - statement->first_movement >= statement->n_movements)
        low = self->statement + 1;
      else
        return statement;
    }
}

const CptMovementData *
cpt_movement_reader_get (CptMovementReader *self, guint index)
{
  g_assert (index < self->file->offsets->len);

  const CptStatementData *statement = find_statement (self, index);
  const CptMovementSource *source = &cpt_statement_file_find_part (self->file, self->statement)->source;
  CptMovementData *data = &self->buffer.data;
  GString **texts = self->buffer.texts;

  cpt_movement_buffer_reset (&self->buffer);
  self->buffer.statement = statement;
  data->amount = statement->opening;
  source->decode (source, g_array_index (self->file->offsets, guint32, index), &self->buffer);
  if (cpt_statement_format_is_camt (statement->format))
    cpt_camt_code_complete (texts[CPT_TEXT_CODE], texts[CPT_TEXT_BANK_CODE]->str, statement->iban);
  data->format = statement->format;
  data->account = statement->id;
  data->code = texts[CPT_TEXT_CODE]->str;
  data->bank_code = texts[CPT_TEXT_BANK_CODE]->str;
  data->reject_code = texts[CPT_TEXT_REJECT_CODE]->str;
  data->label = texts[CPT_TEXT_LABEL]->str;
  data->entry_number = texts[CPT_TEXT_ENTRY_NUMBER]->str;
  data->reference = texts[CPT_TEXT_REFERENCE]->str;
  data->counterparty = texts[CPT_TEXT_COUNTERPARTY]->str;
  data->remittance = texts[CPT_TEXT_REMITTANCE]->str;
  data->details = texts[CPT_TEXT_DETAILS]->str;
  data->parts = texts[CPT_TEXT_PARTS]->str;
  return data;
}

const CptMovementData *
cpt_movement_reader_skim (CptMovementReader *self, guint index)
{
  self->buffer.wants_only_dates = TRUE;
  cpt_movement_reader_get (self, index);
  self->buffer.wants_only_dates = FALSE;
  return &self->buffer.data;
}
