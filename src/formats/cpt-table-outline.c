#include "formats/cpt-table-outline.h"

#include "formats/cpt-column-matcher.h"

#define OUTLINE_ROWS 12
#define OUTLINE_CELL_LENGTH 60

void
cpt_table_outline_init (CptTableOutline *self)
{
  *self = (CptTableOutline){ g_ptr_array_new_with_free_func (g_free), g_ptr_array_new_with_free_func (g_free),
                             g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev),
                             g_hash_table_new (g_str_hash, g_str_equal),
                             g_ptr_array_new_with_free_func (g_free) };
}

void
cpt_table_outline_clear (CptTableOutline *self)
{
  g_ptr_array_unref (self->letters);
  g_ptr_array_unref (self->names);
  g_ptr_array_unref (self->rows);
  g_hash_table_unref (self->roles);
  g_ptr_array_unref (self->sheets);
}

void
cpt_table_outline_draw (CptTableOutline *self, CptTable *table, guint header, guint first_row)
{
  guint n_columns = cpt_table_get_n_columns (table);

  g_hash_table_remove_all (self->roles);
  g_ptr_array_set_size (self->letters, 0);
  g_ptr_array_set_size (self->names, 0);
  g_ptr_array_set_size (self->rows, 0);
  for (guint column = 0; column < n_columns; column++)
    {
      g_ptr_array_add (self->letters, cpt_table_get_column_name (table, column));
      g_ptr_array_add (self->names, cpt_column_describe (table, header, column));
    }
  for (guint row = first_row; row < MIN (cpt_table_get_n_rows (table), first_row + OUTLINE_ROWS); row++)
    {
      GStrv cells = g_new0 (char *, n_columns + 1);

      for (guint column = 0; column < n_columns; column++)
        {
          const char *text = cpt_table_get_text (table, row, column);

          cells[column] = g_strdelimit (
              g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), OUTLINE_CELL_LENGTH)), "\n", ' ');
        }
      g_ptr_array_add (self->rows, cells);
    }
}

void
cpt_table_outline_add_role (CptTableOutline *self, const char *hint, guint column)
{
  if (column != CPT_NO_COLUMN)
    g_hash_table_insert (self->roles, (gpointer) hint, g_ptr_array_index (self->letters, column));
}
