#include "formats/cpt-xlsx-writer.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "core/cpt-xml.h"
#include "formats/cpt-table-private.h"
#include "formats/cpt-zip.h"

#define BUFFER_SIZE 65536
#define EXACT_DIGITS 15
#define FIRST_DATE ((CptDate) 19000301)
#define MIN_WIDTH 10
#define MAX_WIDTH 50

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN SCHEMAS "spreadsheetml/2006/main"
#define LINKS SCHEMAS "officeDocument/2006/relationships"
#define LINKS_START DECLARATION "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define TYPES "application/vnd.openxmlformats-officedocument.spreadsheetml."

/* In the order of cellXfs. */
typedef enum
{
  STYLE_GENERAL,
  STYLE_HEADER,
  STYLE_TEXT,
  STYLE_GUARDED_TEXT,
  STYLE_DATE,
  STYLE_INSTANT,
  STYLE_INTEGER,
  STYLE_TWO_DECIMALS,
  STYLE_THREE_DECIMALS,
} Style;

static const char styles[] = DECLARATION
    "<styleSheet xmlns=\"" MAIN "\"><numFmts count=\"3\">"
    "<numFmt numFmtId=\"164\" formatCode=\"dd/mm/yyyy\"/>"
    "<numFmt numFmtId=\"165\" formatCode=\"dd/mm/yyyy\\ hh:mm:ss\"/>"
    "<numFmt numFmtId=\"166\" formatCode=\"#,##0.000\"/></numFmts>"
    "<fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"1\"><border/></borders><cellStyleXfs count=\"1\"><xf/></cellStyleXfs>"
    "<cellXfs count=\"9\"><xf/><xf fontId=\"1\" applyFont=\"1\"/><xf numFmtId=\"49\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"49\" applyNumberFormat=\"1\" quotePrefix=\"1\"/><xf numFmtId=\"164\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"165\" applyNumberFormat=\"1\"/><xf numFmtId=\"3\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"4\" applyNumberFormat=\"1\"/><xf numFmtId=\"166\" applyNumberFormat=\"1\"/></cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles></styleSheet>";

struct _CptXlsxWriter
{
  CptZipWriter *zip;
  GStrv headers;
  guint *widths; /* of the widest cell so far; a sheet takes them once its first rows are known */
  guint n_columns;
  guint max_rows;
  GString *rows; /* not written yet */
  GPtrArray *sheet_names;
  char *title;    /* (nullable): of this table */
  guint n_sheets; /* of this table */
  gboolean is_sheet_open;
  guint row;           /* from 1 in each sheet */
  char row_ending[24]; /* what follows the letters in each cell's reference */
  guint column;        /* G_MAXUINT between rows */
};

static void
start_cell (CptXlsxWriter *self, Style style, guint width)
{
  if (self->column < self->n_columns)
    self->widths[self->column] = MAX (self->widths[self->column], width);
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
add_string (CptXlsxWriter *self, Style style, const char *text)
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
    add_string (self, STYLE_HEADER, self->headers[i]);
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
  g_free (self->widths);
  self->headers = g_strdupv ((GStrv) headers);
  self->n_columns = g_strv_length (self->headers);
  self->widths = g_new0 (guint, self->n_columns);
  self->n_sheets = 0;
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
  self->sheet_names = g_ptr_array_new_with_free_func (g_free);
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
    add_string (self, cpt_table_needs_guard (text) ? STYLE_GUARDED_TEXT : STYLE_TEXT, text);
}

static void
add_value (CptXlsxWriter *self, Style style, guint width, const char *value)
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
               decimals == 0   ? STYLE_INTEGER
               : decimals <= 2 ? STYLE_TWO_DECIMALS
               : decimals == 3 ? STYLE_THREE_DECIMALS
                               : STYLE_GENERAL,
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
  add_value (self, seconds < 0 ? STYLE_DATE : STYLE_INSTANT, seconds < 0 ? 10 : 19, serial);
}

static gboolean
add_part (CptXlsxWriter *self, const char *name, const char *text, GError **error)
{
  return cpt_zip_writer_begin (self->zip, name, error) &&
         cpt_zip_writer_write (self->zip, text, strlen (text), error);
}

/* Returns: (transfer full) */
static char *
name_sheet (const char *title, guint number)
{
  if (title == NULL)
    return g_strdup_printf (_ ("Sheet %u"), number);
  return number == 1 ? g_strdup (title) : g_strdup_printf ("%s %u", title, number);
}

static gboolean
open_sheet (CptXlsxWriter *self, GError **error)
{
  g_ptr_array_add (self->sheet_names, name_sheet (self->title, ++self->n_sheets));

  g_autofree char *name = g_strdup_printf ("xl/worksheets/sheet%u.xml", self->sheet_names->len);
  g_autoptr (GString) start = g_string_new (
      DECLARATION
      "<worksheet xmlns=\"" MAIN "\"><sheetViews><sheetView workbookViewId=\"0\">"
      "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews><cols>");

  for (guint i = 0; i < self->n_columns; i++)
    g_string_append_printf (start, "<col min=\"%u\" max=\"%u\" width=\"%u\" customWidth=\"1\"/>", i + 1,
                            i + 1, CLAMP (self->widths[i] * 9 / 8 + 2, MIN_WIDTH, MAX_WIDTH));
  g_string_append (start, "</cols><sheetData>");
  return add_part (self, name, start->str, error);
}

static gboolean
flush (CptXlsxWriter *self, gboolean ends_sheet, GError **error)
{
  if (!self->is_sheet_open && !open_sheet (self, error))
    return FALSE;
  self->is_sheet_open = !ends_sheet;
  if (ends_sheet)
    g_string_append (self->rows, "</sheetData></worksheet>");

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
  return (self->row < self->max_rows && self->rows->len < BUFFER_SIZE) ||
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
  g_autoptr (GString) book = g_string_new (DECLARATION "<workbook xmlns=\"" MAIN "\" xmlns:r=\"" LINKS
                                                       "\"><bookViews><workbookView/></bookViews><sheets>");
  g_autoptr (GString) links = g_string_new (LINKS_START "<Relationship Id=\"styles\" Type=\"" LINKS
                                                        "/styles\" Target=\"styles.xml\"/>");
  g_autoptr (GString) types = g_string_new (
      DECLARATION
      "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
      "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
      "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
      "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" TYPES "sheet.main+xml\"/>"
      "<Override PartName=\"/xl/styles.xml\" ContentType=\"" TYPES "styles+xml\"/>");

  if (!end_table (self, error))
    return FALSE;
  for (guint i = 1; i <= self->sheet_names->len; i++)
    {
      cpt_xml_append_text (g_string_append (book, "<sheet name=\""), self->sheet_names->pdata[i - 1]);
      g_string_append_printf (book, "\" sheetId=\"%u\" r:id=\"rId%u\"/>", i, i);
      g_string_append_printf (links,
                              "<Relationship Id=\"rId%u\" Type=\"" LINKS
                              "/worksheet\" Target=\"worksheets/sheet%u.xml\"/>",
                              i, i);
      g_string_append_printf (
          types, "<Override PartName=\"/xl/worksheets/sheet%u.xml\" ContentType=\"" TYPES "worksheet+xml\"/>",
          i);
    }
  return add_part (self, "[Content_Types].xml", g_string_append (types, "</Types>")->str, error) &&
         add_part (self, "_rels/.rels",
                   LINKS_START "<Relationship Id=\"book\" Type=\"" LINKS
                               "/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>",
                   error) &&
         add_part (self, "xl/workbook.xml", g_string_append (book, "</sheets></workbook>")->str, error) &&
         add_part (self, "xl/_rels/workbook.xml.rels", g_string_append (links, "</Relationships>")->str,
                   error) &&
         add_part (self, "xl/styles.xml", styles, error) && cpt_zip_writer_finish (self->zip, error);
}

void
cpt_xlsx_writer_free (CptXlsxWriter *self)
{
  cpt_zip_writer_free (self->zip);
  g_strfreev (self->headers);
  g_free (self->widths);
  g_ptr_array_unref (self->sheet_names);
  g_free (self->title);
  g_string_free (self->rows, TRUE);
  g_free (self);
}
