#pragma once

#include "model/cpt-record.h"

G_BEGIN_DECLS

/* A search of the library. Every field is optional; the newest movement comes first unless "sort" is set.
 * Amounts are compared without their sign, unless one of them is negative. */
#define CPT_TYPE_MOVEMENT_QUERY (cpt_movement_query_get_type ())
CPT_DECLARE_RECORD (CptMovementQuery, cpt_movement_query, MOVEMENT_QUERY)

/* A rule for the field "X-to" or "to" of any query: it is not before "X-from" or "from". */
void cpt_check_day_range (CptDraft *draft, const CptField *field);

G_END_DECLS
