/* A plain dialog that only shows something. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Opens @content (transfer floating) over @widget. */
void cpt_sheet_present (gpointer widget, const char *title, GtkWidget *content);

/* Opens one with every field of @record. */
void cpt_sheet_present_record (GtkWidget *widget, CptRecord *record);

G_END_DECLS
