/* A line of Today as a row of a GtkListBox, which can be ticked. */

#pragma once

#include <adwaita.h>

#include "features/inbox/cpt-line.h"

G_BEGIN_DECLS

/* Calls @ticked, swapped, on @object when it is ticked or unticked. */
GtkWidget *cpt_line_row_new (CptLine *line, GCallback ticked, gpointer object);

/* @widget: (nullable). Returns: (transfer none) (nullable): NULL for any other widget. */
CptLine *cpt_line_row_get_line (gpointer widget);

/* For a fresher @line with the same result. */
void cpt_line_row_set_line (gpointer row, CptLine *line);

gboolean cpt_line_row_is_ticked (gpointer row);
void cpt_line_row_set_ticked (gpointer row, gboolean is_ticked);

/* Shows in @label what cpt_line_describe() says. */
void cpt_label_describe_line (GtkWidget *label, const CptLine *line);

G_END_DECLS
