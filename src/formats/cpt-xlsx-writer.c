#include "formats/cpt-xlsx-writer.h"

#include <string.h>

#include "core/cpt-text.h"
#include "core/cpt-xml.h"
#include "formats/cpt-table-private.h"
#include "formats/cpt-xlsx-book.h"

#define BUFFER_SIZE 65536
#define EXACT_DIGITS 15
#define FIRST_DATE ((CptDate) 19000301)
#define MIN_WIDTH 10
#define MAX_WIDTH 60
#define FILTER_BUTTON_WIDTH 2
#define INSTANT_WIDTH 19

/* A sheet gives its widths before its rows, so it holds back this much to measure: some thousands of rows. */
#define SAMPLE_SIZE (4 << 20)

typedef struct
{
  guint width; /* of the widest cell so far */
  gboolean has_text_or_dates;
} Column;

struct _CptXlsxWriter
{
  CptZipWriter *zip;
  GStrv headers;
  Column *columns;
  guint n_columns;
  guint max_rows;
  GString *rows; /* not written yet */
  CptXlsxBook *book;
  char *title; /* of this table */
  gboolean is_sheet_open;
  guint row;           /* from 1 in each sheet */
  char row_ending[24]; /* what follows the letters in each cell's reference */
  guint column;        /* G_MAXUINT between rows */
};

static void
start_cell (CptXlsxWriter *self, CptXlsxStyle style, guint width)
{
  if (self->column < self->n_columns)
    {
      Column *column = &self->columns[self->column];

      column->width = MAX (column->width, width + (style == CPT_XLSX_HEADER ? FILTER_BUTTON_WIDTH : 0));
      column->has_text_or_dates |= style >= CPT_XLSX_TEXT && style <= CPT_XLSX_INSTANT;
    }
  cpt_table_append_column_name (g_string_append (self->rows, "<c r=\""), self->column++);
  g_string_append (self->rows, self->row_ending);
  g_string_append_c (g_string_append_c (self->rows, '0' + style), '"');
}

/* Returns: (transfer full): @text within a cell's limit, where what looks like the escape "_x000D_" has its
 * own underscore escaped. */
static char *
fit_to_cell (const char *text, glong length)
{
  GString *kept =
      g_string_new_len (text, g_utf8_offset_to_pointer (text, MIN (length, CPT_XLSX_LONGEST_TEXT)) - text);

  for (const char *p = kept->str; (p = strstr (p, "_x")) != NULL; p++)
    if (cpt_xlsx_is_escape (p))
      {
        gsize position = p - kept->str;

        p = g_string_insert (kept, position + 1, "x005F_")->str + position + 6;
      }
  return g_string_free (kept, FALSE);
}

static void
add_string (CptXlsxWriter *self, CptXlsxStyle style, const char *text)
{
  glong length = g_utf8_strlen (text, -1);
  g_autofree char *fitted =
      length > CPT_XLSX_LONGEST_TEXT || strstr (text, "_x") != NULL ? fit_to_cell (text, length) : NULL;
  gboolean has_spaces = strpbrk (text, " \t\r\n") != NULL;

  start_cell (self, style, length);
  g_string_append (self->rows, has_spaces ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                                          : " t=\"inlineStr\"><is><t>");
  cpt_xml_append_text (self->rows, fitted != NULL ? fitted : text);
  g_string_append (self->rows, "</t></is></c>");
}

static void
start_row (CptXlsxWriter *self)
{
  self->column = 0;
  g_string_append_printf (self->rows, "<row r=\"%u\">", ++self->row);
  g_snprintf (self->row_ending, sizeof self->row_ending, "%u\" s=\"", self->row);
}

static void
add_header (CptXlsxWriter *self)
{
  self->row = 0;
  start_row (self);
  for (guint i = 0; i < self->n_columns; i++)
    add_string (self, CPT_XLSX_HEADER, self->headers[i]);
  g_string_append (self->rows, "</row>");
}

/* A row starts with its first cell, so that a full sheet is not followed by an empty one. */
static void
prepare_cell (CptXlsxWriter *self)
{
  if (self->column != G_MAXUINT)
    return;
  if (self->row == self->max_rows)
    add_header (self);
  start_row (self);
}

static void
start_table (CptXlsxWriter *self, const char *const *headers)
{
  g_strfreev (self->headers);
  g_free (self->columns);
  self->headers = g_strdupv ((GStrv) headers);
  self->n_columns = g_strv_length (self->headers);
  self->columns = g_new0 (Column, self->n_columns);
  add_header (self);
  self->column = G_MAXUINT;
}

CptXlsxWriter *
cpt_xlsx_writer_new (GFile *file, const char *title, const char *const *headers, guint max_rows,
                     GError **error)
{
  CptZipWriter *zip = cpt_zip_writer_new (file, error);

  if (zip == NULL)
    return NULL;

  CptXlsxWriter *self = g_new0 (CptXlsxWriter, 1);
  self->zip = zip;
  self->title = g_strdup (title);
  self->max_rows = max_rows;
  self->rows = g_string_new (NULL);
  self->book = cpt_xlsx_book_new ();
  start_table (self, headers);
  return self;
}

void
cpt_xlsx_writer_add_text (CptXlsxWriter *self, const char *text)
{
  prepare_cell (self);
  if (*text == '\0')
    self->column++;
  else
    add_string (self, cpt_table_needs_guard (text) ? CPT_XLSX_GUARDED_TEXT : CPT_XLSX_TEXT, text);
}

static void
add_value (CptXlsxWriter *self, CptXlsxStyle style, guint width, const char *value)
{
  prepare_cell (self);
  start_cell (self, style, width);
  g_string_append (self->rows, "><v>");
  g_string_append (self->rows, value);
  g_string_append (self->rows, "</v></c>");
}

void
cpt_xlsx_writer_add_number (CptXlsxWriter *self, const char *decimal)
{
  const char *point = strchr (decimal, '.');
  gsize decimals = point != NULL ? strlen (point + 1) : 0;

  /* A spreadsheet would round a longer number. */
  if (strlen (decimal) - (point != NULL) - (*decimal == '-') > EXACT_DIGITS)
    cpt_xlsx_writer_add_text (self, decimal);
  else
    add_value (self,
               decimals == 0   ? CPT_XLSX_INTEGER
               : decimals <= 2 ? CPT_XLSX_TWO_DECIMALS
               : decimals == 3 ? CPT_XLSX_THREE_DECIMALS
                               : CPT_XLSX_GENERAL,
               strlen (decimal) + 5, decimal);
}

void
cpt_xlsx_writer_add_date (CptXlsxWriter *self, CptDate date, int seconds)
{
  char serial[G_ASCII_DTOSTR_BUF_SIZE];

  if (date < FIRST_DATE)
    {
      g_autofree char *text = cpt_date_to_iso (date);

      cpt_xlsx_writer_add_text (self, text);
      return;
    }

  int days = cpt_date_days_between (CPT_SPREADSHEET_EPOCH, date);
  if (seconds > 0)
    g_ascii_formatd (serial, sizeof serial, "%.15g", days + seconds / 86400.0);
  else
    g_snprintf (serial, sizeof serial, "%d", days);
  add_value (self, seconds < 0 ? CPT_XLSX_DATE : CPT_XLSX_INSTANT, seconds < 0 ? 10 : INSTANT_WIDTH, serial);
}

/* @is_whole: all its rows were measured. Otherwise a later figure may be wider, and would show as "####". */
static gboolean
open_sheet (CptXlsxWriter *self, gboolean is_whole, GError **error)
{
  g_autofree char *path = cpt_xlsx_book_add_sheet (self->book, self->title);
  g_autoptr (GString) start = g_string_new (
      CPT_XLSX_DECLARATION
      "<worksheet xmlns=\"" CPT_XLSX_NAMESPACE "\"><sheetViews><sheetView workbookViewId=\"0\">"
      "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews><cols>");

  for (guint i = 0; i < self->n_columns; i++)
    {
      const Column *column = &self->columns[i];
      guint width = MAX (column->width, is_whole || column->has_text_or_dates ? 0 : INSTANT_WIDTH);

      /* The unit is a digit, and banks write in capitals, which are wider. */
      g_string_append_printf (start, "<col min=\"%u\" max=\"%u\" width=\"%u\" customWidth=\"1\"/>", i + 1,
                              i + 1, CLAMP (width * 6 / 5 + 2, MIN_WIDTH, MAX_WIDTH));
    }
  g_string_append (start, "</cols><sheetData>");
  return cpt_zip_writer_begin (self->zip, path, error) &&
         cpt_zip_writer_write (self->zip, start->str, start->len, error);
}

static void
end_sheet (CptXlsxWriter *self)
{
  g_string_append (self->rows, "</sheetData>");
  if (self->n_columns > 0 && !g_strv_contains ((const char *const *) self->headers, ""))
    cpt_xlsx_book_add_filter (self->book, self->n_columns, self->row, self->rows);
  g_string_append (self->rows, "</worksheet>");
}

static gboolean
flush (CptXlsxWriter *self, gboolean ends_sheet, GError **error)
{
  if (!self->is_sheet_open && !open_sheet (self, ends_sheet, error))
    return FALSE;
  self->is_sheet_open = !ends_sheet;
  if (ends_sheet)
    end_sheet (self);

  gboolean is_written = cpt_zip_writer_write (self->zip, self->rows->str, self->rows->len, error);
  g_string_truncate (self->rows, 0);
  return is_written;
}

gboolean
cpt_xlsx_writer_end_row (CptXlsxWriter *self, GError **error)
{
  prepare_cell (self);
  g_string_append (self->rows, "</row>");
  self->column = G_MAXUINT;
  return (self->row < self->max_rows &&
          self->rows->len < (self->is_sheet_open ? BUFFER_SIZE : SAMPLE_SIZE)) ||
         flush (self, self->row == self->max_rows, error);
}

/* A full sheet has ended already. */
static gboolean
end_table (CptXlsxWriter *self, GError **error)
{
  return self->row == self->max_rows || flush (self, TRUE, error);
}

gboolean
cpt_xlsx_writer_begin_table (CptXlsxWriter *self, const char *title, const char *const *headers,
                             GError **error)
{
  if (!end_table (self, error))
    return FALSE;
  cpt_text_replace (&self->title, title);
  start_table (self, headers);
  return TRUE;
}

gboolean
cpt_xlsx_writer_finish (CptXlsxWriter *self, GError **error)
{
  return end_table (self, error) && cpt_xlsx_book_write (self->book, self->zip, error) &&
         cpt_zip_writer_finish (self->zip, error);
}

void
cpt_xlsx_writer_free (CptXlsxWriter *self)
{
  cpt_zip_writer_free (self->zip);
  g_strfreev (self->headers);
  g_free (self->columns);
  cpt_xlsx_book_free (self->book);
  g_free (self->title);
  g_string_free (self->rows, TRUE);
  g_free (self);
}
