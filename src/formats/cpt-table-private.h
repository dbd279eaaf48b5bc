/* What the readers and writers of tables share. */

#pragma once

#include <string.h>

#include "core/cpt-date.h"
#include "formats/cpt-table.h"

G_BEGIN_DECLS

/* Day 0 of a spreadsheet, for the dates after its imaginary 29 February 1900. */
#define CPT_SPREADSHEET_EPOCH ((CptDate) 18991230)

/* Whether @text needs one more apostrophe before it, so that a spreadsheet keeps it as text and
 * taking one off gives it back. */
static inline gboolean
cpt_table_needs_guard (const char *text)
{
  text += strspn (text, "'");
  return *text != '\0' && strchr ("=+-@\t\r", *text) != NULL;
}

static inline const char *
cpt_table_remove_guard (const char *text)
{
  return *text == '\'' && cpt_table_needs_guard (text) ? text + 1 : text;
}

/* In XLSX, "_x000D_" stands for a character that XML cannot hold. */
static inline gboolean
cpt_xlsx_is_escape (const char *text)
{
  return text[0] == '_' && text[1] == 'x' && strspn (text + 2, "0123456789ABCDEFabcdef") == 4 &&
         text[6] == '_';
}

/* Appends the letters of the column at @index, from 0. */
void cpt_table_append_column_name (GString *out, guint index);

/* Cells come in reading order; another @line starts a row. @column: in the file, from 0. */
gboolean cpt_table_add_cell (CptTable *self, guint line, guint column, CptCellKind kind, const char *text,
                             GError **error);
/* Once its cells are added. */
void cpt_table_hide_line (CptTable *self, guint line);
void cpt_table_set_sheet (CptTable *self, const char *name);
void cpt_table_set_next_sheet (CptTable *self, CptTable *next);
void cpt_table_count_unread_sheet (CptTable *self);

/* Returns: (transfer full): an empty table with the limits of @book. */
CptTable *cpt_table_new_sheet (CptTable *book);

gboolean cpt_csv_read (CptTable *table, GBytes *bytes, GCancellable *cancellable, GError **error);
gboolean cpt_xlsx_read (CptTable *table, GPtrArray *members, GCancellable *cancellable, GError **error);

G_END_DECLS
