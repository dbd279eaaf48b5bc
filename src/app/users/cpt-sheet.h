/* A plain dialog that shows what has no page. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Opens @content (transfer floating) over @widget. */
void cpt_sheet_present (gpointer widget, const char *title, GtkWidget *content);

/* Opens the @fields of @record over @widget, with its cases. @user: (nullable): whose record it is. */
void cpt_sheet_present_summary (GtkWidget *widget, const char *title, gpointer record,
                                const char *const *fields, gpointer user);

/* Opens one with every field of @record. */
void cpt_sheet_present_record (GtkWidget *widget, CptRecord *record);

/* The same for the "card/ID" or "account/ID" of @user. */
void cpt_sheet_present_sought (GtkWidget *widget, gpointer user, const char *part);

G_END_DECLS
