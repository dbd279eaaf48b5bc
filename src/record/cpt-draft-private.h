#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Returns: (nullable): what the agent typed in the field, if anything. */
const char *cpt_draft_peek_typed (CptDraft *self, const char *name);

/* The field whose part is open. */
const char *cpt_draft_get_part_name (CptDraft *self);

G_END_DECLS
