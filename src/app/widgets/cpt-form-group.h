/* A titled part of a form. Its children go two to a line; a wide CptFormRow, or any other widget, takes a
 * line.
 *
 * Property: "title". */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_FORM_GROUP (cpt_form_group_get_type ())
G_DECLARE_FINAL_TYPE (CptFormGroup, cpt_form_group, CPT, FORM_GROUP, GtkBox)

/* @title: (nullable) */
GtkWidget *cpt_form_group_new (const char *title);

void cpt_form_group_add (CptFormGroup *self, GtkWidget *child);

G_END_DECLS
