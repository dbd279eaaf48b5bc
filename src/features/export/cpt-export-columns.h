/* What an export shows of a record. What was never read is left out, since it would pass for empty. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* @rows: records of @type. @shown: (nullable): as in CptExport. Returns: (transfer full): the names of
 * fields. */
GStrv cpt_export_choose_columns (GType type, const GPtrArray *rows, const char *const *shown);

/* Returns: (transfer full): @record, or a copy whose cells say more than its own would. */
CptRecord *cpt_export_spell_out (CptRecord *record);

G_END_DECLS
