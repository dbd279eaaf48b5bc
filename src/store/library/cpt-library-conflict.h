/* Statements that contradict each other, as an agent is shown them. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* One series of statements that is "set-aside", from "from" to "to", and those "believed" in its place: both
 * are lists of CptLibraryStatement, oldest first. It is "settled" once an agent has chosen. */
#define CPT_TYPE_LIBRARY_CONFLICT (cpt_library_conflict_get_type ())
CPT_DECLARE_RECORD (CptLibraryConflict, cpt_library_conflict, LIBRARY_CONFLICT)

/* The choices of a compared line's "difference". */
typedef enum
{
  CPT_DIFFERENCE_NONE,
  CPT_DIFFERENCE_AMOUNT,
  CPT_DIFFERENCE_ONLY_BELIEVED,
  CPT_DIFFERENCE_ONLY_SET_ASIDE,
} CptDifference;

/* A movement on one side of a conflict, or on both. */
#define CPT_TYPE_COMPARED_LINE (cpt_compared_line_get_type ())
CPT_DECLARE_RECORD (CptComparedLine, cpt_compared_line, COMPARED_LINE)

/* Returns: (transfer full) */
CptComparedLine *cpt_compared_line_new (CptDifference difference);

#define CPT_MAX_COMPARED_LINES 2000

/* Its "lines" are by day. Past CPT_MAX_COMPARED_LINES it has only those that differ, and at most so many.
 * "same-count" and "different-count" count them all. */
#define CPT_TYPE_COMPARISON (cpt_comparison_get_type ())
CPT_DECLARE_RECORD (CptComparison, cpt_comparison, COMPARISON)

G_END_DECLS
