/* A CSV or XLSX file as rows of cells. Empty rows and columns are left out. It never changes, so
 * threads may share it. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Only XLSX has cells that are not text. */
typedef enum
{
  CPT_CELL_TEXT,
  CPT_CELL_NUMBER, /* "-1234.5": a point for decimals, in every language. It may have lost leading zeros */
  CPT_CELL_DATE,   /* "1985-09-29", with "T14:30:00" unless it is midnight */
} CptCellKind;

#define CPT_TYPE_TABLE (cpt_table_get_type ())
G_DECLARE_FINAL_TYPE (CptTable, cpt_table, CPT, TABLE, GObject)

/* Recognises the format, encoding and separator by content. Returns: (transfer full) (nullable) */
CptTable *cpt_table_parse (GBytes *bytes, GCancellable *cancellable, GError **error);
CptTable *cpt_table_load (GFile *file, GCancellable *cancellable, GError **error);

/* The same with a limit of the caller's. */
CptTable *cpt_table_parse_up_to (GBytes *bytes, guint max_rows, GCancellable *cancellable, GError **error);

/* The same for a known format. @members: from cpt_zip_unpack(). */
CptTable *cpt_table_parse_csv (GBytes *bytes, guint max_rows, GCancellable *cancellable, GError **error);
CptTable *cpt_table_parse_xlsx (GPtrArray *members, guint max_rows, GCancellable *cancellable,
                                GError **error);

/* At least one of each. The rows include the header and any title above it. */
guint cpt_table_get_n_rows (CptTable *self);
guint cpt_table_get_n_columns (CptTable *self);

/* The line of the file where @row starts, or its number in the sheet; from 1. */
guint cpt_table_get_line (CptTable *self, guint row);

/* Whether the spreadsheet does not show @row: it is filtered out, folded away or hidden by hand. */
gboolean cpt_table_is_hidden (CptTable *self, guint row);

/* Returns: (transfer full): "A", "B"... as the spreadsheet names @column. */
char *cpt_table_get_column_name (CptTable *self, guint column);

/* Returns: (transfer none): cleaned as typed text is, and without a formula guard; "" for an empty cell. */
const char *cpt_table_get_text (CptTable *self, guint row, guint column);
CptCellKind cpt_table_get_kind (CptTable *self, guint row, guint column);

/* Returns: (nullable): the name of its sheet. That of a workbook is the first that is visible and not empty.
 */
const char *cpt_table_get_sheet (CptTable *self);
/* Returns: (transfer none) (nullable): the next such sheet that could be read. */
CptTable *cpt_table_get_next_sheet (CptTable *self);
/* Of the first sheet: how many later ones were passed over, as damaged or past a limit. */
guint cpt_table_get_n_unread_sheets (CptTable *self);

/* The row, among the first few, with the most cells that @is_header accepts; with none, the widest. */
guint cpt_table_find_header (CptTable *self, gboolean (*is_header) (const char *text, gpointer user_data),
                             gpointer user_data);

/* Whether @pattern, which is kept in the static *@slot, matches @text. */
gboolean cpt_cell_matches (GRegex **slot, const char *pattern, const char *text);

G_END_DECLS
