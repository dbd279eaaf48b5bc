/* Two edits of one record: mine and theirs, both made from an original. A list counts as one field. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Returns: (transfer full): the fields that both changed, to different values. */
GStrv cpt_record_find_conflicts (gpointer original, gpointer mine, gpointer theirs);

/* Returns: (transfer full): @theirs, with each field that @mine changed. */
gpointer cpt_record_merge (gpointer original, gpointer mine, gpointer theirs);

/* Moves the edit onto @theirs, and gives up the agent's value in the fields named by @yielded. */
void cpt_draft_resolve (CptDraft *draft, gpointer theirs, const char *const *yielded);

G_END_DECLS
