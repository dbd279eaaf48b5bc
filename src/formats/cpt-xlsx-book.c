#include "formats/cpt-xlsx-book.h"

#include <string.h>

#include "core/cpt-xml.h"
#include "formats/cpt-table-private.h"

/* Of a sheet, in UTF-16 units. */
#define LONGEST_NAME 31

#define SCHEMAS "http://schemas.openxmlformats.org/"
#define LINKS SCHEMAS "officeDocument/2006/relationships"
#define LINKS_START CPT_XLSX_DECLARATION "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define TYPES "application/vnd.openxmlformats-officedocument.spreadsheetml."

static const char styles[] = CPT_XLSX_DECLARATION
    "<styleSheet xmlns=\"" CPT_XLSX_NAMESPACE "\"><numFmts count=\"3\">"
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

struct _CptXlsxBook
{
  GPtrArray *names;
  GString *filters; /* as defined names, without which a spreadsheet does not sort them */
};

CptXlsxBook *
cpt_xlsx_book_new (void)
{
  return g_memdup2 (&(CptXlsxBook){ g_ptr_array_new_with_free_func (g_free), g_string_new (NULL) },
                    sizeof (CptXlsxBook));
}

void
cpt_xlsx_book_free (CptXlsxBook *self)
{
  g_ptr_array_unref (self->names);
  g_string_free (self->filters, TRUE);
  g_free (self);
}

/* Returns: (transfer full): as much of @title as Excel takes, then @number unless it is 1. */
static char *
make_name (const char *title, guint number)
{
  g_autofree char *ending = g_strdup_printf (" %u", number);
  GString *name = g_string_new (NULL);
  int room = LONGEST_NAME - (number > 1 ? (int) strlen (ending) : 0);

  for (const char *p = title; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if ((room -= c > 0xFFFF ? 2 : 1) < 0)
        break;
      if (g_unichar_iscntrl (c) || strchr ("[]:*?/\\", *p) != NULL)
        c = ' ';
      g_string_append_unichar (name, c == '\'' ? 0x2019 : c);
    }
  g_string_set_size (name, strlen (g_strchomp (name->str)));
  return g_strchug (g_string_free (g_string_append (name, number > 1 ? ending : ""), FALSE));
}

static gboolean
is_same_name (gconstpointer a, gconstpointer b)
{
  g_autofree char *left = g_utf8_casefold (a, -1), *right = g_utf8_casefold (b, -1);

  return g_str_equal (left, right);
}

static gboolean
is_free (const CptXlsxBook *self, const char *name)
{
  /* Excel keeps a name for the sheet of tracked changes, in its own language. */
  static const char *const refused[] = { "", "History", "Historique", "Historial" };

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    if (is_same_name (name, refused[i]))
      return FALSE;
  return !g_ptr_array_find_with_equal_func (self->names, name, is_same_name, NULL);
}

char *
cpt_xlsx_book_add_sheet (CptXlsxBook *self, const char *title)
{
  char *name = NULL;

  for (guint number = 1; name == NULL || !is_free (self, name); number++)
    {
      g_free (name);
      name = make_name (title, number);
    }
  g_ptr_array_add (self->names, name);
  return g_strdup_printf ("xl/worksheets/sheet%u.xml", self->names->len);
}

void
cpt_xlsx_book_add_filter (CptXlsxBook *self, guint n_columns, guint n_rows, GString *out)
{
  g_autoptr (GString) column = g_string_new (NULL);

  cpt_table_append_column_name (column, n_columns - 1);
  g_string_append_printf (out, "<autoFilter ref=\"A1:%s%u\"/>", column->str, n_rows);
  g_string_append_printf (self->filters,
                          "<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"%u\" hidden=\"1\">'",
                          self->names->len - 1);
  cpt_xml_append_text (self->filters, self->names->pdata[self->names->len - 1]);
  g_string_append_printf (self->filters, "'!$A$1:$%s$%u</definedName>", column->str, n_rows);
}

static gboolean
add_part (CptZipWriter *zip, const char *name, const char *text, GError **error)
{
  return cpt_zip_writer_begin (zip, name, error) && cpt_zip_writer_write (zip, text, strlen (text), error);
}

gboolean
cpt_xlsx_book_write (const CptXlsxBook *self, CptZipWriter *zip, GError **error)
{
  g_autoptr (GString) book =
      g_string_new (CPT_XLSX_DECLARATION "<workbook xmlns=\"" CPT_XLSX_NAMESPACE "\" xmlns:r=\"" LINKS
                                         "\"><bookViews><workbookView/></bookViews><sheets>");
  g_autoptr (GString) links = g_string_new (LINKS_START "<Relationship Id=\"styles\" Type=\"" LINKS
                                                        "/styles\" Target=\"styles.xml\"/>");
  g_autoptr (GString) types = g_string_new (
      CPT_XLSX_DECLARATION
      "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
      "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
      "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
      "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" TYPES "sheet.main+xml\"/>"
      "<Override PartName=\"/xl/styles.xml\" ContentType=\"" TYPES "styles+xml\"/>");

  for (guint i = 1; i <= self->names->len; i++)
    {
      cpt_xml_append_text (g_string_append (book, "<sheet name=\""), self->names->pdata[i - 1]);
      g_string_append_printf (book, "\" sheetId=\"%u\" r:id=\"rId%u\"/>", i, i);
      g_string_append_printf (links,
                              "<Relationship Id=\"rId%u\" Type=\"" LINKS
                              "/worksheet\" Target=\"worksheets/sheet%u.xml\"/>",
                              i, i);
      g_string_append_printf (
          types, "<Override PartName=\"/xl/worksheets/sheet%u.xml\" ContentType=\"" TYPES "worksheet+xml\"/>",
          i);
    }
  g_string_append (book, "</sheets>");
  if (self->filters->len > 0)
    g_string_append_printf (book, "<definedNames>%s</definedNames>", self->filters->str);
  return add_part (zip, "[Content_Types].xml", g_string_append (types, "</Types>")->str, error) &&
         add_part (zip, "_rels/.rels",
                   LINKS_START "<Relationship Id=\"book\" Type=\"" LINKS
                               "/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>",
                   error) &&
         add_part (zip, "xl/workbook.xml", g_string_append (book, "</workbook>")->str, error) &&
         add_part (zip, "xl/_rels/workbook.xml.rels", g_string_append (links, "</Relationships>")->str,
                   error) &&
         add_part (zip, "xl/styles.xml", styles, error);
}
