#include "formats/cpt-statement-export.h"

#include "formats/cpt-file-io.h"
#include "formats/cpt-ofx.h"

struct _CptMovementWriter
{
  CptTableWriter *table;
  CptOfx *ofx;
  CptOutput *output;
  GString *buffer;
};

/* Fields of CptMovement, in the order in which add_row() writes them. */
static const char *const columns[] = { "account",      "booking-date", "value-date", "label",
                                       "amount",       "currency",     "code",       "type",
                                       "counterparty", "remittance",   "reference",  "entry-number",
                                       "reject-code",  "details" };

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
            g_string_append (g_string_append (out, gap), parts[i]);
            gap = " ";
          }
    }
  return out->str;
}

static gboolean
add_row (CptMovementWriter *self, const CptMovementData *movement, GError **error)
{
  const char *texts[] = { movement->amount.currency,
                          movement->code,
                          cpt_translate (cpt_operation_type_find (movement->format, movement->code)->label),
                          movement->counterparty,
                          movement->remittance,
                          movement->reference,
                          movement->entry_number,
                          movement->reject_code,
                          join_details (self->buffer, movement->details) };

  cpt_table_writer_add_text (self->table, movement->account);
  cpt_table_writer_add_date (self->table, movement->booking_date);
  cpt_table_writer_add_date (self->table, movement->value_date);
  cpt_table_writer_add_text (self->table, movement->label);
  cpt_table_writer_add_money (self->table, &movement->amount);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_table_writer_add_text (self->table, texts[i]);
  return cpt_table_writer_end_row (self->table, error);
}

CptMovementWriter *
cpt_movement_writer_new (GFile *file, CptExportFormat format, GError **error)
{
  g_autoptr (CptMovementWriter) self = g_new0 (CptMovementWriter, 1);
  const char *headers[G_N_ELEMENTS (columns) + 1] = { NULL };

  self->buffer = g_string_new (NULL);
  if (format == CPT_EXPORT_OFX)
    {
      self->ofx = cpt_ofx_new (self->buffer);
      self->output = cpt_output_new (file, error);
      return self->output != NULL ? g_steal_pointer (&self) : NULL;
    }

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    if (format != CPT_EXPORT_CSV)
      headers[i] = cpt_field_get_label (cpt_record_type_find_field (CPT_TYPE_MOVEMENT, columns[i]));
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
cpt_movement_writer_add (CptMovementWriter *self, const CptMovementData *movement, GError **error)
{
  if (self->table != NULL)
    return add_row (self, movement, error);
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
  g_free (self);
}

typedef struct
{
  CptMovementWriter *writer;
  CptMovementReader *reader;
  int *n_done;
  GCancellable *cancellable;
} Export;

static gboolean
export_movement (Export *self, guint index, GError **error)
{
  if (self->n_done != NULL)
    g_atomic_int_inc (self->n_done);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error) &&
         cpt_movement_writer_add (self->writer, cpt_movement_reader_get (self->reader, index), error);
}

/* @is_chosen: (nullable): for each movement of the file. An account with none chosen is left out. */
static gboolean
export_account (Export *self, const CptStatementAccount *account, const guint8 *is_chosen, GError **error)
{
  gboolean is_begun = is_chosen == NULL;

  if (is_begun)
    cpt_movement_writer_begin_account (self->writer, &account->summary);
  for (guint i = 0; i < account->statements->len; i++)
    {
      const CptStatementData *statement = g_ptr_array_index (account->statements, i);

      for (guint index = statement->first_movement;
           index < statement->first_movement + statement->n_movements; index++)
        {
          if (is_chosen != NULL && !is_chosen[index])
            continue;
          if (!is_begun)
            cpt_movement_writer_begin_account (self->writer, &account->summary);
          is_begun = TRUE;
          if (!export_movement (self, index, error))
            return FALSE;
        }
    }
  return TRUE;
}

static gboolean
export_accounts (Export *self, CptStatementFile *file, GArray *positions, GError **error)
{
  g_autofree guint8 *is_chosen =
      positions != NULL ? g_new0 (guint8, cpt_statement_file_get_n_movements (file) + 1) : NULL;

  for (guint i = 0; positions != NULL && i < positions->len; i++)
    is_chosen[g_array_index (positions, guint, i)] = TRUE;
  for (guint i = 0; i < cpt_statement_file_get_n_accounts (file); i++)
    if (!export_account (self, cpt_statement_file_get_account (file, i), is_chosen, error))
      return FALSE;
  return TRUE;
}

gboolean
cpt_statement_file_export (CptStatementFile *self, GArray *positions, GFile *file, CptExportFormat format,
                           int *n_done, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptMovementWriter) writer = cpt_movement_writer_new (file, format, error);
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (self);
  Export export = { writer, reader, n_done, cancellable };
  guint n_movements = positions != NULL ? positions->len : cpt_statement_file_get_n_movements (self);

  if (writer == NULL)
    return FALSE;
  if (format == CPT_EXPORT_OFX)
    return export_accounts (&export, self, positions, error) && cpt_movement_writer_finish (writer, error);
  for (guint i = 0; i < n_movements; i++)
    if (!export_movement (&export, positions != NULL ? g_array_index (positions, guint, i) : i, error))
      return FALSE;
  return cpt_movement_writer_finish (writer, error);
}
