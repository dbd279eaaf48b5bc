#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* One line of a search or of the inbox: a "title", a "subtitle", a "figure" and a "status" with its "tone",
 * all ready to show. It opens a "location" of the window, and then perhaps runs an "action" there.
 * "personal-title" and "personal-subtitle" say what to mask. A result with "is-record" can be a recent
 * record, and its "subject" is then the user whom it concerns. In the inbox, the name of the user whose id is
 * "customer" takes the title's place once it is known, and "fact" is a CptFact. */
#define CPT_TYPE_RESULT (cpt_result_get_type ())
CPT_DECLARE_RECORD (CptResult, cpt_result, RESULT)

/* Fills @result with what shows of @record, and where it opens. */
typedef void (*CptResultDescriber) (CptResult *result, gpointer record);

/* A @record that is a result stands for itself, and needs no @describe. Returns: (transfer full) */
CptResult *cpt_result_new (gpointer record, CptResultDescriber describe);

/* Shows @field of @record as the title, or @fallback when that is not set. */
void cpt_result_set_title (CptResult *self, gpointer record, const char *field, const char *fallback);

/* @id: (nullable): follows @prefix. */
void cpt_result_set_location (CptResult *self, const char *prefix, const char *id);

/* Shows the choice @field of @record as the status; with a NULL @record, no status. */
void cpt_result_set_status (CptResult *self, gpointer record, const char *field);

/* Shows the amount @field of @record as the figure. */
void cpt_result_set_figure (CptResult *self, gpointer record, const char *field);

/* Makes the subtitle of those fields of @record that are set. */
void cpt_result_set_subtitle (CptResult *self, gpointer record, ...) G_GNUC_NULL_TERMINATED;

G_END_DECLS
