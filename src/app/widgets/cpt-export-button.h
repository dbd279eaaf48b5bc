/* The Export menu of a list, which gives way to the progress of its export.
 *
 * Property "compact": an icon instead of the word, for a list inside a record. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_EXPORT_BUTTON (cpt_export_button_get_type ())
G_DECLARE_FINAL_TYPE (CptExportButton, cpt_export_button, CPT, EXPORT_BUTTON, GtkBox)

/* Writes @field even if it is a list or a sub-record. Another @record_type starts afresh. */
void cpt_export_button_add_field (CptExportButton *self, GType record_type, const char *field);

/* @rows: (nullable): NULL turns the menu off. @title: (nullable): starts the name of the file. */
void cpt_export_button_set_rows (CptExportButton *self, GListModel *rows, const char *title);

/* Both at once for a short list, with every field. It hides while @rows (nullable) is empty. */
void cpt_export_button_offer (CptExportButton *self, GListModel *rows, const char *title);

/* Returns: (transfer floating): a line with @label, then a compact @button (out). It shows when @label does.
 */
GtkWidget *cpt_export_heading_new (GtkWidget *label, CptExportButton **button);

G_END_DECLS
