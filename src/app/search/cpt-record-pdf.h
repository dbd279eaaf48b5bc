#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Asks where to save the sheet of @record and of its @parts (nullable), writes it, and records that among the
 * views. */
void cpt_record_pdf_save (gpointer widget, gpointer record, GListModel *parts);

G_END_DECLS
