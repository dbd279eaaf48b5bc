#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* One line of a search or of Today: a "title", a "subtitle", a "figure" and a "status" with its "tone", all
 * ready to show. It leads to a "location" of the window, and then perhaps to an "action" there.
 * "personal-title" and "personal-subtitle" say what to mask. A lead with "is-record" can be a recent record,
 * and its "subject" is then the user whom it concerns. */
#define CPT_TYPE_RESULT (cpt_result_get_type ())
CPT_DECLARE_RECORD (CptResult, cpt_result, RESULT)

/* @record: any that a topic can find; a lead stands for itself. Returns: (transfer full) */
CptResult *cpt_result_new (gpointer record);

/* Shows the choice @field of @record as the status; with a NULL @record, no status. */
void cpt_result_set_status (CptResult *self, gpointer record, const char *field);

/* Shows the amount @field of @record as the figure. */
void cpt_result_set_figure (CptResult *self, gpointer record, const char *field);

/* Makes the subtitle of those fields of @record that are set. */
void cpt_result_set_subtitle (CptResult *self, gpointer record, ...) G_GNUC_NULL_TERMINATED;

G_END_DECLS
