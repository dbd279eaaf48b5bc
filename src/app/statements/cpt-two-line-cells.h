/* Columns that hold two lines, for a list that has more to say than it has width. Neither wraps:
 * in a row that wraps, GTK 4.24 measures the cells after a hidden column at the wrong width. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

typedef enum
{
  CPT_TOP_CUT,    /* it takes one line */
  CPT_TOP_FIGURE, /* both lines stand on the right */
} CptTopStyle;

/* Gives each cell of @column the field @top over the fields @bottom, whose names are separated by spaces.
 * @placeholder: (nullable): for a @top that is not set. The texts are static. */
void cpt_column_use_two_lines (GtkColumnViewColumn *column, const char *top, const char *placeholder,
                               const char *bottom, CptTopStyle style);

G_END_DECLS
