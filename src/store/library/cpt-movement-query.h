#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A search of the library. Every field is optional; the newest movement comes first unless "sort" is set.
 * Amounts are compared without their sign, unless one of them is negative. */
#define CPT_TYPE_MOVEMENT_QUERY (cpt_movement_query_get_type ())
CPT_DECLARE_RECORD (CptMovementQuery, cpt_movement_query, MOVEMENT_QUERY)

/* Whether @type, a word of cpt_operation_types, passes "family" and "type". The latter takes a family too. */
gboolean cpt_movement_query_takes_type (CptMovementQuery *self, const char *type);

G_END_DECLS
