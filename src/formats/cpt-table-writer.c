#include "formats/cpt-table-writer.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-table-private.h"
#include "formats/cpt-xlsx-writer.h"

typedef struct
{
  const CptField *field;
  gboolean is_currency; /* of the amount in @field */
  CptRecord *owner;     /* (nullable): it has the value, and not the record of the row */
} Column;

struct _CptTableWriter
{
  CptExportFormat format;
  GArray *columns; /* of a table of records */
  CptXlsxWriter *xlsx;
  CptOutput *csv;
  GString *buffer;
  guint n_cells; /* in this row */
};

gboolean
cpt_export_format_from_name (const char *name, gboolean is_spreadsheet, CptExportFormat *format,
                             GError **error)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  if (g_str_has_suffix (lower, ".csv"))
    *format = is_spreadsheet ? CPT_EXPORT_SPREADSHEET_CSV : CPT_EXPORT_CSV;
  else if (g_str_has_suffix (lower, ".xlsx"))
    *format = CPT_EXPORT_XLSX;
  else if (g_str_has_suffix (lower, ".ofx"))
    *format = CPT_EXPORT_OFX;
  else
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("The name of the file must end in .csv or .xlsx, or in .ofx for a statement."));
  return TRUE;
}

gboolean
cpt_export_format_check_table (CptExportFormat format, GError **error)
{
  return format != CPT_EXPORT_OFX ||
         cpt_fail (error, CPT_ERROR_USAGE, _ ("Only statements can be exported as OFX."));
}

static GString *
start_csv_cell (CptTableWriter *self)
{
  if (self->n_cells++ > 0)
    g_string_append_c (self->buffer, self->format == CPT_EXPORT_CSV ? ',' : ';');
  return self->buffer;
}

void
cpt_table_writer_add_text (CptTableWriter *self, const char *text)
{
  if (text == NULL)
    text = "";
  if (self->xlsx != NULL)
    {
      cpt_xlsx_writer_add_text (self->xlsx, text);
      return;
    }

  /* Any separator is quoted, or a spreadsheet that splits on another could start a formula after it. */
  GString *out = start_csv_cell (self);
  gboolean is_quoted = strpbrk (text, "\",;\t\r\n") != NULL;

  if (is_quoted)
    g_string_append_c (out, '"');
  if (cpt_table_needs_guard (text))
    g_string_append_c (out, '\'');
  for (const char *quote; (quote = strchr (text, '"')) != NULL; text = quote + 1)
    g_string_append_c (g_string_append_len (out, text, quote + 1 - text), '"');
  g_string_append (out, text);
  if (is_quoted)
    g_string_append_c (out, '"');
}

void
cpt_table_writer_add_money (CptTableWriter *self, const CptMoney *money)
{
  g_autofree char *decimal = money != NULL ? cpt_money_to_decimal (money) : NULL;

  if (decimal == NULL)
    cpt_table_writer_add_text (self, NULL);
  else if (self->xlsx != NULL)
    cpt_xlsx_writer_add_number (self->xlsx, decimal);
  else
    g_string_append (start_csv_cell (self),
                     self->format == CPT_EXPORT_CSV ? decimal : g_strdelimit (decimal, ".", ','));
}

void
cpt_table_writer_add_int (CptTableWriter *self, gint64 number)
{
  cpt_table_writer_add_money (self, &(CptMoney){ number, "XXX", 0 });
}

void
cpt_table_writer_add_date (CptTableWriter *self, CptDate date)
{
  if (date != 0 && self->xlsx != NULL)
    cpt_xlsx_writer_add_date (self->xlsx, date, -1);
  else
    {
      g_autofree char *text = date == 0                        ? NULL
                              : self->format == CPT_EXPORT_CSV ? cpt_date_to_iso (date)
                                                               : cpt_date_to_typed (date);

      cpt_table_writer_add_text (self, text);
    }
}

/* A spreadsheet knows no time zone, so it gets the desk's time. */
void
cpt_table_writer_add_instant (CptTableWriter *self, GDateTime *instant)
{
  g_autoptr (GDateTime) local = instant != NULL ? g_date_time_to_local (instant) : NULL;

  if (local != NULL && self->xlsx != NULL)
    cpt_xlsx_writer_add_date (self->xlsx, cpt_instant_get_date (local, NULL),
                              (g_date_time_get_hour (local) * 60 + g_date_time_get_minute (local)) * 60 +
                                  g_date_time_get_second (local));
  else
    {
      g_autofree char *text = local == NULL ? NULL
                              : self->format == CPT_EXPORT_CSV
                                  ? cpt_instant_to_iso (instant)
                                  : g_date_time_format (local, "%d/%m/%Y %H:%M:%S");

      cpt_table_writer_add_text (self, text);
    }
}

gboolean
cpt_table_writer_end_row (CptTableWriter *self, GError **error)
{
  if (self->xlsx != NULL)
    return cpt_xlsx_writer_end_row (self->xlsx, error);
  self->n_cells = 0;
  return cpt_output_drain (self->csv, g_string_append (self->buffer, "\r\n"), error);
}

CptTableWriter *
cpt_table_writer_new (GFile *file, CptExportFormat format, const char *title, const char *const *headers,
                      GError **error)
{
  g_autoptr (CptTableWriter) self = g_new0 (CptTableWriter, 1);

  self->format = format;
  self->buffer = g_string_new (format == CPT_EXPORT_SPREADSHEET_CSV ? "\xEF\xBB\xBF" : "");
  if (!cpt_export_format_check_table (format, error))
    return NULL;
  if (format == CPT_EXPORT_XLSX)
    self->xlsx = cpt_xlsx_writer_new (file, title, headers, CPT_XLSX_MAX_ROWS, error);
  else
    self->csv = cpt_output_new (file, error);
  if (self->csv == NULL)
    return self->xlsx != NULL ? g_steal_pointer (&self) : NULL;

  for (guint i = 0; headers[i] != NULL; i++)
    cpt_table_writer_add_text (self, headers[i]);
  return cpt_table_writer_end_row (self, error) ? g_steal_pointer (&self) : NULL;
}

static void
add_column (GArray *columns, const CptField *field, const char *const *names, CptRecord *owner)
{
  gboolean has_own_currency =
      (field->flags & CPT_FIELD_WIRE_OBJECT) ||
      (field->currency_field != NULL && names != NULL && !g_strv_contains (names, field->currency_field));

  if (field->flags & CPT_FIELD_SECRET)
    return;
  g_array_append_vals (columns, (&(Column){ field, FALSE, owner }), 1);
  if (field->kind == CPT_FIELD_MONEY && has_own_currency)
    g_array_append_vals (columns, (&(Column){ field, TRUE, owner }), 1);
}

static char *
make_header (const Column *column, CptExportFormat format)
{
  if (format == CPT_EXPORT_CSV)
    return g_strconcat (column->field->name, column->is_currency ? "-currency" : "", NULL);
  return column->is_currency ? g_strdup_printf (_ ("%s (currency)"), cpt_field_get_label (column->field))
                             : g_strdup (cpt_field_get_label (column->field));
}

static void
add_plain_columns (GArray *columns, GType type, CptRecord *owner)
{
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (guint i = 0; i < n_fields; i++)
    if (fields[i].kind != CPT_FIELD_LIST && fields[i].kind != CPT_FIELD_RECORD)
      add_column (columns, &fields[i], NULL, owner);
}

/* Returns: (transfer full) */
static GStrv
make_headers (const GArray *columns, CptExportFormat format)
{
  GStrv headers = g_new0 (char *, columns->len + 1);

  for (guint i = 0; i < columns->len; i++)
    headers[i] = make_header (&g_array_index (columns, Column, i), format);
  return headers;
}

CptTableWriter *
cpt_table_writer_new_for_records (GFile *file, CptExportFormat format, const char *title, GType type,
                                  const char *const *names, CptRecord *owner, GError **error)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));

  if (names == NULL)
    add_plain_columns (columns, type, NULL);
  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    {
      const CptField *field = cpt_record_type_find_field (type, names[i]);

      g_return_val_if_fail (field != NULL, NULL);
      add_column (columns, field, names, NULL);
    }
  if (owner != NULL)
    add_plain_columns (columns, G_OBJECT_TYPE (owner), owner);

  g_auto (GStrv) headers = make_headers (columns, format);
  CptTableWriter *self = cpt_table_writer_new (file, format, title, (const char *const *) headers, error);
  if (self != NULL)
    self->columns = g_steal_pointer (&columns);
  return self;
}

static char *
format_as_text (const CptTableWriter *self, gpointer record, const CptField *field)
{
  if (field->kind == CPT_FIELD_INTEGER)
    return g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (record, field->name));
  if (field->kind == CPT_FIELD_BOOLEAN && self->format == CPT_EXPORT_CSV)
    return g_strdup (cpt_record_get_boolean (record, field->name) ? "true" : "false");
  if (cpt_field_holds_string (field) && (field->kind != CPT_FIELD_CHOICE || self->format == CPT_EXPORT_CSV))
    return g_strdup (cpt_record_get_text (record, field->name));
  return cpt_record_format (record, field->name);
}

static void
add_field (CptTableWriter *self, gpointer record, const Column *column)
{
  const CptField *field = column->field;

  if (!cpt_record_has (record, field->name))
    cpt_table_writer_add_text (self,
                               column->is_currency ? NULL : cpt_record_get_unreadable (record, field->name));
  else if (column->is_currency)
    cpt_table_writer_add_text (self, cpt_record_get_money (record, field->name)->currency);
  else if (field->kind == CPT_FIELD_MONEY)
    cpt_table_writer_add_money (self, cpt_record_get_money (record, field->name));
  else if (field->kind == CPT_FIELD_DATE)
    cpt_table_writer_add_date (self, cpt_record_get_date (record, field->name));
  else if (field->kind == CPT_FIELD_INSTANT)
    cpt_table_writer_add_instant (self, cpt_record_get_instant (record, field->name));
  else if (field->kind == CPT_FIELD_INTEGER && !(field->flags & CPT_FIELD_IDENTIFIER))
    cpt_table_writer_add_int (self, cpt_record_get_int (record, field->name));
  else
    {
      g_autofree char *text = format_as_text (self, record, field);

      cpt_table_writer_add_text (self, text);
    }
}

gboolean
cpt_table_writer_add_record (CptTableWriter *self, gpointer record, GError **error)
{
  for (guint i = 0; i < self->columns->len; i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);

      add_field (self, column->owner != NULL ? column->owner : record, column);
    }
  return cpt_table_writer_end_row (self, error);
}

gboolean
cpt_table_writer_begin_sheet (CptTableWriter *self, const char *title, const char *const *headers,
                              GError **error)
{
  g_return_val_if_fail (self->xlsx != NULL, FALSE);
  return cpt_xlsx_writer_begin_table (self->xlsx, title, headers, error);
}

gboolean
cpt_table_writer_add_sheet (CptTableWriter *self, const char *title, GListModel *records, GError **error)
{
  add_plain_columns (g_array_set_size (self->columns, 0), g_list_model_get_item_type (records), NULL);

  g_auto (GStrv) headers = make_headers (self->columns, self->format);
  g_autoptr (GPtrArray) rows = cpt_record_list_to_array (records);
  gboolean is_written = cpt_table_writer_begin_sheet (self, title, (const char *const *) headers, error);
  for (guint i = 0; is_written && i < rows->len; i++)
    is_written = cpt_table_writer_add_record (self, rows->pdata[i], error);
  return is_written;
}

gboolean
cpt_table_writer_finish (CptTableWriter *self, GError **error)
{
  if (self->xlsx != NULL)
    return cpt_xlsx_writer_finish (self->xlsx, error);
  return cpt_output_write (self->csv, self->buffer->str, self->buffer->len, error) &&
         cpt_output_commit (self->csv, error);
}

void
cpt_table_writer_free (CptTableWriter *self)
{
  g_clear_pointer (&self->columns, g_array_unref);
  g_clear_pointer (&self->xlsx, cpt_xlsx_writer_free);
  g_clear_pointer (&self->csv, cpt_output_free);
  g_string_free (self->buffer, TRUE);
  g_free (self);
}
