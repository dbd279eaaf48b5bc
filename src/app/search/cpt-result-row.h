/* A lead as a row of a GtkListBox, in the search and in Today. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"

G_BEGIN_DECLS

/* @icon_name: (nullable) */
GtkWidget *cpt_result_row_new (CptResult *lead, const char *icon_name);

/* Returns: (transfer none) */
CptResult *cpt_result_row_get_result (gpointer row);

/* Goes where @lead leads, and keeps it among the recent records. */
void cpt_result_follow (gpointer widget, CptDesk *desk, CptResult *lead);

G_END_DECLS
