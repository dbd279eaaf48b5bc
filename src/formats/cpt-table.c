#include "formats/cpt-table-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-locale.h"
#include "core/cpt-text.h"
#include "formats/cpt-file-kind.h"
#include "formats/cpt-zip.h"

#define MAX_COLUMNS 256
#define MAX_TITLE_ROWS 30

typedef struct
{
  guint32 text;  /* an offset into the texts */
  guint8 column; /* in the file */
  guint8 kind;
} Cell;

typedef struct
{
  guint line;
  guint first_cell;
  guint16 n_cells;
  guint16 is_hidden;
} Row;

struct _CptTable
{
  GObject parent_instance;
  GArray *rows;
  GArray *cells; /* those that are not empty */
  GString *texts;
  guint max_rows;
  char *sheet;
  guint n_unread_sheets;
  CptTable *next_sheet;
  gboolean is_used[MAX_COLUMNS];
  guint columns[MAX_COLUMNS]; /* the file's column for each of ours */
  guint n_columns;
};

G_DEFINE_FINAL_TYPE (CptTable, cpt_table, G_TYPE_OBJECT)

static void
cpt_table_finalize (GObject *object)
{
  CptTable *self = CPT_TABLE (object);

  g_clear_object (&self->next_sheet);
  g_array_unref (self->rows);
  g_array_unref (self->cells);
  g_string_free (self->texts, TRUE);
  g_free (self->sheet);
  G_OBJECT_CLASS (cpt_table_parent_class)->finalize (object);
}

static void
cpt_table_class_init (CptTableClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_table_finalize;
}

static void
cpt_table_init (CptTable *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  self->texts = g_string_new (NULL);
}

static CptTable *
table_new (guint max_rows)
{
  CptTable *self = g_object_new (CPT_TYPE_TABLE, NULL);

  self->max_rows = max_rows;
  return self;
}

CptTable *
cpt_table_new_sheet (CptTable *book)
{
  return table_new (book->max_rows);
}

static Row *
get_row (CptTable *self, guint row)
{
  return &g_array_index (self->rows, Row, row);
}

static const Cell *
find_cell (CptTable *self, guint row, guint column)
{
  const Cell *cells = &g_array_index (self->cells, Cell, get_row (self, row)->first_cell);

  for (guint i = 0; column < self->n_columns && i < get_row (self, row)->n_cells; i++)
    if (cells[i].column == self->columns[column])
      return &cells[i];
  return NULL;
}

guint
cpt_table_get_n_rows (CptTable *self)
{
  return self->rows->len;
}

guint
cpt_table_get_n_columns (CptTable *self)
{
  return self->n_columns;
}

guint
cpt_table_get_line (CptTable *self, guint row)
{
  return get_row (self, row)->line;
}

gboolean
cpt_table_is_hidden (CptTable *self, guint row)
{
  return get_row (self, row)->is_hidden;
}

void
cpt_table_hide_line (CptTable *self, guint line)
{
  if (self->rows->len > 0 && get_row (self, self->rows->len - 1)->line == line)
    get_row (self, self->rows->len - 1)->is_hidden = TRUE;
}

void
cpt_table_append_column_name (GString *out, guint index)
{
  if (index >= 26)
    cpt_table_append_column_name (out, index / 26 - 1);
  g_string_append_c (out, 'A' + index % 26);
}

char *
cpt_table_get_column_name (CptTable *self, guint column)
{
  GString *name = g_string_new (NULL);

  cpt_table_append_column_name (name, self->columns[column]);
  return g_string_free (name, FALSE);
}

const char *
cpt_table_get_text (CptTable *self, guint row, guint column)
{
  const Cell *cell = find_cell (self, row, column);

  return cell != NULL ? self->texts->str + cell->text : "";
}

CptCellKind
cpt_table_get_kind (CptTable *self, guint row, guint column)
{
  const Cell *cell = find_cell (self, row, column);

  return cell != NULL ? cell->kind : CPT_CELL_TEXT;
}

const char *
cpt_table_get_sheet (CptTable *self)
{
  return self->sheet;
}

CptTable *
cpt_table_get_next_sheet (CptTable *self)
{
  return self->next_sheet;
}

void
cpt_table_set_next_sheet (CptTable *self, CptTable *next)
{
  g_set_object (&self->next_sheet, next);
}

void
cpt_table_set_sheet (CptTable *self, const char *name)
{
  cpt_text_replace (&self->sheet, name);
}

guint
cpt_table_get_n_unread_sheets (CptTable *self)
{
  return self->n_unread_sheets;
}

void
cpt_table_count_unread_sheet (CptTable *self)
{
  self->n_unread_sheets++;
}

guint
cpt_table_find_header (CptTable *self, gboolean (*is_header) (const char *text, gpointer user_data),
                       gpointer user_data)
{
  guint best = 0, best_score = 0;

  for (guint row = 0; row < MIN (self->rows->len, MAX_TITLE_ROWS + 1); row++)
    {
      const Cell *cells = &g_array_index (self->cells, Cell, get_row (self, row)->first_cell);
      guint score = get_row (self, row)->n_cells;

      for (guint i = 0; i < get_row (self, row)->n_cells; i++)
        score += is_header (self->texts->str + cells[i].text, user_data) ? MAX_COLUMNS : 0;
      if (score > best_score)
        {
          best = row;
          best_score = score;
        }
    }
  return best;
}

/* The limit is on the rows of data: the header, and the narrower rows of a title above it, come on top. */
static gboolean
is_full (CptTable *self)
{
  guint n_titles = 0;

  if (self->rows->len <= self->max_rows)
    return FALSE;
  while (n_titles < MAX_TITLE_ROWS &&
         get_row (self, n_titles)->n_cells < MIN (3, get_row (self, MAX_TITLE_ROWS)->n_cells))
    n_titles++;
  return self->rows->len > self->max_rows + n_titles;
}

gboolean
cpt_table_add_cell (CptTable *self, guint line, guint column, CptCellKind kind, const char *text,
                    GError **error)
{
  g_autofree char *clean = *text != '\0' ? cpt_text_clean (text) : NULL;

  if (cpt_text_is_empty (clean))
    return TRUE;
  if (self->texts->len > CPT_MAX_FILE_SIZE)
    return cpt_file_fail_too_large (error);
  if (column >= MAX_COLUMNS)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("Line %u has more than the limit of %d columns."), line,
                     MAX_COLUMNS);
  if (self->rows->len == 0 || get_row (self, self->rows->len - 1)->line != line)
    {
      const Row row = { line, self->cells->len };

      if (is_full (self))
        {
          g_autofree char *limit = cpt_format_count (self->max_rows);

          return cpt_fail (error, CPT_ERROR_TOO_LARGE,
                           _ ("The table has more than the limit of %s rows. Split it into several files."),
                           limit);
        }
      g_array_append_val (self->rows, row);
    }

  const Cell cell = { self->texts->len, column, kind };
  g_string_append_len (self->texts, clean, strlen (clean) + 1);
  g_array_append_val (self->cells, cell);
  get_row (self, self->rows->len - 1)->n_cells++;
  self->is_used[column] = TRUE;
  return TRUE;
}

/* Returns: (transfer full) (nullable): @self, now that all its cells are added. */
static CptTable *
finish (CptTable *self, GError **error)
{
  if (self->rows->len == 0)
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The file is empty."));
      return NULL;
    }
  for (CptTable *sheet = self; sheet != NULL; sheet = sheet->next_sheet)
    for (guint column = 0; column < MAX_COLUMNS; column++)
      if (sheet->is_used[column])
        sheet->columns[sheet->n_columns++] = column;
  return g_object_ref (self);
}

CptTable *
cpt_table_parse_csv (GBytes *bytes, guint max_rows, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTable) self = table_new (max_rows);

  return cpt_csv_read (self, bytes, cancellable, error) ? finish (self, error) : NULL;
}

CptTable *
cpt_table_parse_xlsx (GPtrArray *members, guint max_rows, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTable) self = table_new (max_rows);

  return cpt_xlsx_read (self, members, cancellable, error) ? finish (self, error) : NULL;
}

CptTable *
cpt_table_parse_up_to (GBytes *bytes, guint max_rows, GCancellable *cancellable, GError **error)
{
  CptFileKind kind = cpt_file_kind_detect_table (bytes);

  if (kind == CPT_FILE_CSV || kind == CPT_FILE_TEXT)
    return cpt_table_parse_csv (bytes, max_rows, cancellable, error);
  if (kind == CPT_FILE_ZIP)
    {
      g_autoptr (GPtrArray) members = cpt_zip_unpack (bytes, CPT_MAX_FILE_SIZE, cancellable, error);

      if (members == NULL)
        return NULL;
      kind = cpt_file_kind_detect_members (members);
      if (kind == CPT_FILE_XLSX)
        return cpt_table_parse_xlsx (members, max_rows, cancellable, error);
    }
  cpt_fail (error, CPT_ERROR_UNREADABLE, "%s %s", cpt_file_kind_describe (kind),
            _ ("Comptoir reads tables saved as CSV or XLSX."));
  return NULL;
}

CptTable *
cpt_table_parse (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  return cpt_table_parse_up_to (bytes, CPT_MAX_TABLE_ROWS, cancellable, error);
}

CptTable *
cpt_table_load (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, error);

  return bytes != NULL ? cpt_table_parse (bytes, cancellable, error) : NULL;
}

gboolean
cpt_cell_matches (GRegex **slot, const char *pattern, const char *text)
{
  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, NULL);
}
