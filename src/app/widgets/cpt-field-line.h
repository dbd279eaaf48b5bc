/* Lays out a field's title and its value side by side, with every title as wide as the others. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_FIELD_LINE (cpt_field_line_get_type ())
G_DECLARE_FINAL_TYPE (CptFieldLine, cpt_field_line, CPT, FIELD_LINE, GtkWidget)

/* @title: a label, whose minimum width is that of the column. Returns: (transfer floating) */
GtkWidget *cpt_field_line_new (GtkWidget *title, GtkWidget *value);

/* For an identifier: when it does not fit beside its title it goes underneath, rather than break. */
void cpt_field_line_set_unbroken (CptFieldLine *self, gboolean unbroken);

G_END_DECLS
