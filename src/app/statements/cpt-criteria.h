/* Holds CptFormRows that filter a list as they are typed.
 * Signal "changed": the rows make another query, and none has an error. */

#pragma once

#include <adwaita.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_CRITERIA (cpt_criteria_get_type ())
G_DECLARE_FINAL_TYPE (CptCriteria, cpt_criteria, CPT, CRITERIA, AdwBin)

/* Called once. */
void cpt_criteria_start (CptCriteria *self, GType query_type);

/* Types @text into a row, without "changed". */
void cpt_criteria_set (CptCriteria *self, const char *field, const char *text);

/* Empties the rows below @part, without "changed". */
void cpt_criteria_clear (CptCriteria *self, gpointer part);

gboolean cpt_criteria_is_empty (CptCriteria *self);

/* Returns: (transfer full): the latest query that had no error. */
gpointer cpt_criteria_dup_query (CptCriteria *self);

G_END_DECLS
