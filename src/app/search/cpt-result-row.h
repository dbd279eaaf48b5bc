/* A result as a row of a GtkListBox, in the search and in Today. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"

G_BEGIN_DECLS

/* @icon_name: (nullable) */
GtkWidget *cpt_result_row_new (CptResult *result, const char *icon_name);

/* For Today: @row gets @prefix before its texts and @footer under them, and its subtitle is never cut. */
void cpt_result_row_extend (GtkWidget *row, GtkWidget *prefix, GtkWidget *footer);

/* Returns: (transfer none) */
CptResult *cpt_result_row_get_result (gpointer row);

/* Opens @result, and keeps it among the recent records. */
void cpt_result_follow (gpointer widget, CptDesk *desk, CptResult *result);

G_END_DECLS
