/* Shows both values of each field that the agent and someone else changed, and lets the agent choose. */

#pragma once

#include <adwaita.h>

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Unless the agent cancels, @draft is moved onto @theirs with their choices. @widget is the callback's
 * source. */
void cpt_resolve_conflict_async (gpointer widget, CptDraft *draft, CptRecord *theirs,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: whether @draft should be saved again. */
gboolean cpt_resolve_conflict_finish (GAsyncResult *result);

G_END_DECLS
