/* The rules of changing a line, within a job of the shared store. It blocks. A case's line has no mark: the
 * case itself is changed. */

#pragma once

#include "features/cases/cpt-case-work.h"
#include "features/inbox/cpt-line.h"

G_BEGIN_DECLS

/* Each member is for the actions that it names, and otherwise NULL or 0. */
typedef struct
{
  CptLineAction action;
  /* HAND_OVER: a login, or NULL for nobody. FINISH: one of cpt_mark_outcomes, or for a case of
   * cpt_case_outcomes. */
  const char *value;
  /* FINISH: a note, which only a case needs. MAKE_CASE: the case's reference. */
  const char *text;
  CptDate day; /* POSTPONE */
} CptLineChange;

/* What one change did to one line. The two records are both marks, or both cases. */
typedef struct
{
  CptLine *line;
  gpointer before; /* (nullable): for a line that had no mark */
  gpointer after;
} CptLineStep;

void cpt_line_step_free (CptLineStep *self);

/* Both fail with CPT_ERROR_CONFLICT, and say who, when a colleague came first. */

/* Returns: (transfer full) (nullable): NULL without an error when nothing changes. */
CptLineStep *cpt_line_change (const CptCaseWork *work, CptLine *line, const CptLineChange *change,
                              GError **error);
gboolean cpt_line_step_undo (const CptCaseWork *work, const CptLineStep *step, GError **error);

G_END_DECLS
