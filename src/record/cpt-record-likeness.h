/* Whether two values differ only as a service may respell them. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Case, accents, spaces, hyphens, a phone's prefix, the end of a time and the order of a list do not count.
 * @skips_omissions: nor does what a sub-record of @reply leaves out. */
gboolean cpt_record_field_is_like (gpointer reply, gpointer other, const CptField *field,
                                   gboolean skips_omissions);

/* @id: (nullable). Returns: (transfer full): one text for the spellings that a service may take for the same
 * id: in any case, with spaces, with leading zeros, or a UUID without its hyphens. For claims; never sent. */
char *cpt_id_fold (const char *id);

G_END_DECLS
