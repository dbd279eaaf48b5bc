/* What a desk does each time that it joins its team: it makes the team's erasures here, brings along what it
 * stored alone, and applies the team's time of retention. With nothing to do, it only reads. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

typedef struct
{
  gboolean has_erased; /* something on this computer */
  GPtrArray *notices;  /* of translated sentences, for the agent */
} CptCatchUpNews;

/* Told once for each run, also one that fails. */
typedef void (*CptCatchUpFunc) (CptDesk *desk, const CptCatchUpNews *news);

/* Calls that overlap share a run that starts after them. Without @may_write, nothing is brought. */
void cpt_catch_up_async (CptDesk *desk, gboolean may_write, CptCatchUpFunc tell, GAsyncReadyCallback callback,
                         gpointer user_data);
gboolean cpt_catch_up_finish (GAsyncResult *result, GError **error);

G_END_DECLS
