/* One property as a text that can be kept, and shown later without its record. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* What --json prints for it. An amount that is not in euros is followed by its currency, a
 * value that could not be read is given as it came, and a list or a sub-record is spelled out.
 * Returns: (transfer full) (nullable): NULL when it is not set, or secret. */
char *cpt_record_dup_property_text (gpointer self, const char *name);

/* Returns: (transfer full): such a @text of @field, as an agent reads it. */
char *cpt_field_format_property_text (const CptField *field, const char *text);

/* Computes the days from a record's "from" to its "to". Returns: (transfer full) (nullable) */
char *cpt_compute_period (CptRecord *record);

G_END_DECLS
