/* A field with its label, for a detail. An identifier gets a copy button. A CptRecordView.
 * It is a line of a box with the class "fields"; with "orientation" vertical it is a headline figure.
 *
 * Properties: "field"; "title", instead of the field’s label; "icon-name", in place of any label;
 * "show-empty"; "link", a location such as "users" to which the value of "link-field" (or else of the field)
 * is added. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_FIELD_ROW (cpt_field_row_get_type ())
G_DECLARE_FINAL_TYPE (CptFieldRow, cpt_field_row, CPT, FIELD_ROW, GtkBox)

GtkWidget *cpt_field_row_new (const char *field);

G_END_DECLS
