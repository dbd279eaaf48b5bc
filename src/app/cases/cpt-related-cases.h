/* The cases of a record, kept up to date, with the buttons that open one from it or add it to one.
 * A CptRecordView for a CptUser, whose page has a menu instead of the buttons, or for whatever
 * cpt_case_link_new_for() takes. For anything else it hides. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_RELATED_CASES (cpt_related_cases_get_type ())
G_DECLARE_FINAL_TYPE (CptRelatedCases, cpt_related_cases, CPT, RELATED_CASES, GtkBox)

/* @within: as in cpt_case_link_new_for(). */
void cpt_related_cases_set_within (CptRelatedCases *self, gpointer within);

/* What its first button does. */
void cpt_related_cases_open_new (CptRelatedCases *self);

/* Marks, and gives the focus to, the row of @section whose record is at @location, now or once it is loaded.
 * @location: (nullable): NULL for none. */
void cpt_related_cases_seek (gpointer section, const char *location);

G_END_DECLS
