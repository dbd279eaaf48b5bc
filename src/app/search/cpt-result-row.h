/* A lead as a row of a GtkListBox, in the search and in Today. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"

G_BEGIN_DECLS

/* @icon_name: (nullable) */
GtkWidget *cpt_lead_row_new (CptLead *lead, const char *icon_name);

/* Returns: (transfer none) */
CptLead *cpt_lead_row_get_lead (gpointer row);

/* Goes where @lead leads, and keeps it among the recent records. */
void cpt_lead_follow (gpointer widget, CptDesk *desk, CptLead *lead);

G_END_DECLS
