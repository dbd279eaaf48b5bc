#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "core/cpt-xml.h"
#include "formats/cpt-table-private.h"
#include "formats/cpt-zip.h"

#define EPOCH_1904 ((CptDate) 19040101)
#define LAST_SERIAL 2958465 /* 31 December 9999 */
#define SECONDS_A_DAY 86400
#define MAX_SHEETS 100

typedef struct
{
  gboolean is_date;
  guint digits; /* of a format that pads with zeros, such as a postcode's */
} Style;

typedef struct
{
  CptTable *table;
  GPtrArray *members;
  GCancellable *cancellable;
  GPtrArray *strings;
  GArray *styles;
  gboolean is_1904;
  guint line; /* of the last row */
} Reader;

static gboolean
fail_damaged (GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The spreadsheet is damaged. Open it and save it again."));
}

/* A part that is absent reads as an empty one. @visitor: (nullable). Returns: (transfer full) (nullable) */
static JsonNode *
read_part (Reader *self, const char *name, CptXmlVisitor visitor, GError **error)
{
  GBytes *bytes = cpt_zip_find (self->members, name);

  if (bytes == NULL)
    return cpt_json_new_object ();
  return cpt_xml_visit (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                        visitor != NULL ? CPT_MAX_FILE_SIZE : CPT_MAX_REPLY_SIZE, NULL, visitor, self, error);
}

static const char *
get_text (JsonNode *element)
{
  const char *text = cpt_json_get_string (element, cpt_json_get (element, "#text") != NULL ? "#text" : NULL);

  return text != NULL ? text : "";
}

static void
append_unescaped (GString *out, const char *text)
{
  for (const char *p = text; *p != '\0'; p++)
    if (cpt_xlsx_is_escape (p))
      {
        gunichar c = g_ascii_strtoull (p + 2, NULL, 16);

        g_string_append_unichar (out, c != 0 && g_unichar_validate (c) ? c : ' ');
        p += 6;
      }
    else
      g_string_append_c (out, *p);
}

/* Plain, or in runs of different styles. */
static char *
join_string (JsonNode *item)
{
  JsonNode *runs = cpt_json_get (item, "r");
  GString *text = g_string_new (NULL);

  append_unescaped (text, get_text (cpt_json_get (item, "t")));
  for (guint i = 0; i < cpt_json_get_length (runs); i++)
    append_unescaped (text, get_text (cpt_json_get (cpt_json_get_item (runs, i), "t")));
  return g_string_free (text, FALSE);
}

static gboolean
visit_string_cb (const char *path, guint line, JsonNode *element, gboolean *keep, gpointer user_data,
                 GError **error)
{
  Reader *self = user_data;

  if (!g_str_equal (path, "sst/si"))
    return TRUE;
  *keep = FALSE;
  g_ptr_array_add (self->strings, join_string (element));
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

static Style
read_format (const char *code)
{
  g_autoptr (GRegex) literals =
      g_regex_new ("\"[^\"]*\"|\\[[^]]*\\]|[\\\\_*].|General", G_REGEX_CASELESS, 0, NULL);
  g_autofree char *symbols = g_regex_replace_literal (literals, code, -1, 0, "", 0, NULL);

  return (Style){ strpbrk (symbols, "dDyYmMhH") != NULL,
                  symbols[strspn (symbols, "0")] == '\0' ? MIN (strlen (symbols), 30) : 0 };
}

static gboolean
read_styles (Reader *self, GError **error)
{
  g_autoptr (JsonNode) part = read_part (self, "xl/styles.xml", NULL, error);
  JsonNode *formats = cpt_json_get (part, "styleSheet/numFmts/numFmt");
  JsonNode *styles = cpt_json_get (part, "styleSheet/cellXfs/xf");
  g_autoptr (GHashTable) custom = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < cpt_json_get_length (formats); i++)
    {
      JsonNode *format = cpt_json_get_item (formats, i);
      Style style = read_format (get_text (cpt_json_get (format, "@formatCode")));

      g_hash_table_insert (custom, GINT_TO_POINTER (cpt_json_get_int (format, "@numFmtId", -1)),
                           g_memdup2 (&style, sizeof style));
    }
  for (guint i = 0; i < cpt_json_get_length (styles); i++)
    {
      int id = cpt_json_get_int (cpt_json_get_item (styles, i), "@numFmtId", 0);
      const Style built_in = { (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) };
      const Style *own = g_hash_table_lookup (custom, GINT_TO_POINTER (id));

      g_array_append_vals (self->styles, own != NULL ? own : &built_in, 1);
    }
  return part != NULL;
}

/* Returns: (nullable): NULL when @serial is no day. Excel's calendar has a 29 February 1900, day 60. */
static char *
format_date (const Reader *self, double serial)
{
  if (!(serial >= (self->is_1904 ? 0 : 1) && serial <= LAST_SERIAL) || (!self->is_1904 && (int) serial == 60))
    return NULL;

  gint64 seconds = ((gint64) (serial * 2 * SECONDS_A_DAY) + 1) / 2;
  int days = seconds / SECONDS_A_DAY, time = seconds % SECONDS_A_DAY;
  CptDate date = self->is_1904 ? cpt_date_add_days (EPOCH_1904, days)
                               : cpt_date_add_days (CPT_SPREADSHEET_EPOCH, days + (days < 60));
  g_autofree char *day = date != 0 ? cpt_date_to_iso (date) : NULL;

  if (time == 0 || day == NULL)
    return g_steal_pointer (&day);
  return g_strdup_printf ("%sT%02d:%02d:%02d", day, time / 3600, time / 60 % 60, time % 60);
}

/* A spreadsheet shows 15 digits: what was typed as 19.99 may be stored as 19.989999999999998. */
static char *
format_number (const char *stored, double number, guint digits)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (!cpt_text_is_digits (stored))
    stored = g_ascii_formatd (text, sizeof text, "%.15g", number);

  g_autofree char *zeros = g_strnfill (
      cpt_text_is_digits (stored) && strlen (stored) < digits ? digits - strlen (stored) : 0, '0');
  return g_strconcat (zeros, stored, NULL);
}

static char *
read_number (const Reader *self, JsonNode *cell, const char *stored, CptCellKind *kind)
{
  guint64 index = cpt_json_get_int (cell, "@s", 0);
  Style style = index < self->styles->len ? g_array_index (self->styles, Style, index) : (Style){ 0 };
  char *end;
  double number = g_ascii_strtod (stored, &end);

  if (end == stored || *end != '\0')
    return g_strdup (stored);

  char *date = style.is_date ? format_date (self, number) : NULL;
  *kind = date != NULL ? CPT_CELL_DATE : CPT_CELL_NUMBER;
  return date != NULL ? date : format_number (stored, number, style.digits);
}

/* Returns: (transfer full) (nullable): NULL when the cell points to a string that is not there. */
static char *
read_cell (const Reader *self, JsonNode *cell, CptCellKind *kind)
{
  const char *type = get_text (cpt_json_get (cell, "@t")), *value = get_text (cpt_json_get (cell, "v"));
  const char *formula = get_text (cpt_json_get (cell, "f"));
  guint64 index;

  if (g_str_equal (type, "inlineStr"))
    return join_string (cpt_json_get (cell, "is"));
  /* A formula that was never computed must not pass for an empty cell. */
  if (*value == '\0')
    return *formula != '\0' && !g_str_equal (type, "str") ? g_strconcat ("=", formula, NULL) : g_strdup ("");
  /* A CSV export that went through a spreadsheet still has its guards. */
  if (g_str_equal (type, "s"))
    return g_ascii_string_to_unsigned (value, 10, 0, G_MAXUINT, &index, NULL) && index < self->strings->len
               ? g_strdup (cpt_table_remove_guard (g_ptr_array_index (self->strings, index)))
               : NULL;
  if (g_str_equal (type, "b"))
    return g_strdup (g_str_equal (value, "0") ? "false" : "true");
  if (g_str_equal (type, "d") && cpt_date_from_iso (value) != 0)
    {
      *kind = CPT_CELL_DATE;
      return g_strndup (value, strstr (value, "T00:00:00") != NULL ? 10 : 19);
    }
  return *type == '\0' || g_str_equal (type, "n") ? read_number (self, cell, value, kind) : g_strdup (value);
}

/* @reference: "AB12", or empty for the cell after the last one. */
static guint
find_column (const char *reference, guint next)
{
  guint number = 0;

  for (guint i = 0; i < 4 && g_ascii_isupper (reference[i]); i++)
    number = number * 26 + (reference[i] - 'A' + 1);
  return number > 0 ? number - 1 : next;
}

/* Under a point of height, nothing of a row can be seen either. */
static gboolean
is_hidden (JsonNode *row)
{
  const char *height = get_text (cpt_json_get (row, "@ht"));

  return cpt_json_get_boolean (row, "@hidden", FALSE) ||
         (*height != '\0' && g_ascii_strtod (height, NULL) < 1);
}

static gboolean
visit_row_cb (const char *path, guint line, JsonNode *element, gboolean *keep, gpointer user_data,
              GError **error)
{
  Reader *self = user_data;

  if (!g_str_equal (path, "worksheet/sheetData/row"))
    return TRUE;

  JsonNode *cells = cpt_json_get (element, "c");
  *keep = FALSE;
  self->line = MAX (cpt_json_get_int (element, "@r", 0), self->line + 1);
  for (guint i = 0, column = 0; i < cpt_json_get_length (cells); i++, column++)
    {
      JsonNode *cell = cpt_json_get_item (cells, i);
      CptCellKind kind = CPT_CELL_TEXT;
      g_autofree char *text = read_cell (self, cell, &kind);

      column = find_column (get_text (cpt_json_get (cell, "@r")), column);
      if (text == NULL)
        return fail_damaged (error);
      if (!cpt_table_add_cell (self->table, self->line, column, kind, text, error))
        return FALSE;
    }
  if (is_hidden (element))
    cpt_table_hide_line (self->table, self->line);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

/* Returns: (transfer full) (nullable): the part that a relationship of the workbook leads to. */
static char *
find_target (JsonNode *links, const char *attribute, const char *ending)
{
  JsonNode *list = cpt_json_get (links, "Relationships/Relationship");

  for (guint i = 0; i < cpt_json_get_length (list); i++)
    {
      const char *value = get_text (cpt_json_get (cpt_json_get_item (list, i), attribute));
      const char *target = get_text (cpt_json_get (cpt_json_get_item (list, i), "@Target"));

      if (*ending == '/' ? g_str_has_suffix (value, ending) : g_str_equal (value, ending))
        return *target == '/' ? g_strdup (target + 1) : g_strconcat ("xl/", target, NULL);
    }
  return NULL;
}

static gboolean
read_sheet (Reader *self, JsonNode *sheet, JsonNode *links, GError **error)
{
  g_autofree char *name = find_target (links, "@Id", get_text (cpt_json_get (sheet, "@id")));

  /* "hidden" or "veryHidden" */
  if (strstr (get_text (cpt_json_get (sheet, "@state")), "idden") != NULL)
    return TRUE;
  if (name == NULL || cpt_zip_find (self->members, name) == NULL)
    return fail_damaged (error);
  self->line = 0;
  cpt_table_set_sheet (self->table, get_text (cpt_json_get (sheet, "@name")));

  g_autoptr (JsonNode) rest = read_part (self, name, visit_row_cb, error);
  return rest != NULL;
}

/* A later sheet may hold anything, so it is passed over when it cannot be read. */
static gboolean
read_sheets (Reader *self, JsonNode *sheets, JsonNode *links, GError **error)
{
  CptTable *first = self->table, *last = first;
  guint i = 0;

  for (; i < cpt_json_get_length (sheets) && cpt_table_get_n_rows (last) == 0; i++)
    if (!read_sheet (self, cpt_json_get_item (sheets, i), links, error))
      return FALSE;
  for (; i < MIN (cpt_json_get_length (sheets), MAX_SHEETS); i++)
    {
      g_autoptr (CptTable) later = self->table = cpt_table_new_sheet (first);

      if (!read_sheet (self, cpt_json_get_item (sheets, i), links, NULL))
        cpt_table_count_unread_sheet (first);
      else if (cpt_table_get_n_rows (later) > 0)
        {
          cpt_table_set_next_sheet (last, later);
          last = later;
        }
    }
  for (; i < cpt_json_get_length (sheets); i++)
    cpt_table_count_unread_sheet (first);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

gboolean
cpt_xlsx_read (CptTable *table, GPtrArray *members, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) strings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) styles = g_array_new (FALSE, FALSE, sizeof (Style));
  Reader reader = { table, members, cancellable, strings, styles };
  g_autoptr (JsonNode) book = read_part (&reader, "xl/workbook.xml", NULL, error);
  g_autoptr (JsonNode) links =
      book != NULL ? read_part (&reader, "xl/_rels/workbook.xml.rels", NULL, error) : NULL;

  if (links == NULL || !read_styles (&reader, error))
    return FALSE;

  g_autofree char *strings_name = find_target (links, "@Type", "/sharedStrings");
  g_autoptr (JsonNode) rest = read_part (
      &reader, strings_name != NULL ? strings_name : "xl/sharedStrings.xml", visit_string_cb, error);
  reader.is_1904 = cpt_json_get_boolean (book, "workbook/workbookPr/@date1904", FALSE);
  return rest != NULL && read_sheets (&reader, cpt_json_get (book, "workbook/sheets/sheet"), links, error);
}
