/* Statements that contradict each other, as an agent is shown them. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* One series of statements that is "set-aside", from "from" to "to", and those "believed" in its place: both
 * are lists of CptLibraryStatement, oldest first. It is "settled" once an agent has chosen. */
#define CPT_TYPE_LIBRARY_CONFLICT (cpt_library_conflict_get_type ())
CPT_DECLARE_RECORD (CptLibraryConflict, cpt_library_conflict, LIBRARY_CONFLICT)

/* The conflict of @account that has that "id". An id that was shown before other changes still finds it, on
 * either side. Returns: (transfer full) (nullable) */
CptLibraryConflict *cpt_library_account_find_conflict (CptLibraryAccount *account, gint64 id);

/* Returns: (transfer full): those of its conflicts in which an agent has chosen. */
GListModel *cpt_library_account_list_settled (CptLibraryAccount *account);

/* One side of a conflict as a whole: its "files", "period", balances and counts. */
#define CPT_TYPE_CONFLICT_SIDE (cpt_conflict_side_get_type ())
CPT_DECLARE_RECORD (CptConflictSide, cpt_conflict_side, CONFLICT_SIDE)

/* @side: "believed" or "set-aside". Returns: (transfer full) */
CptConflictSide *cpt_library_conflict_sum_up (CptLibraryConflict *self, const char *side);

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

/* Returns: (transfer full): its counts, and whether lines are left out. */
char *cpt_comparison_describe (CptComparison *self);

G_END_DECLS
