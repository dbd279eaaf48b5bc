/* Search everything: asks, side by side, each service that could answer a text, and this desk's own data.
 *
 * Signal "changed": a group changed, or the wait for a better hit is over. */

#pragma once

#include "desk/results/cpt-result-group.h"

G_BEGIN_DECLS

#define CPT_TYPE_SEARCH (cpt_search_get_type ())
G_DECLARE_FINAL_TYPE (CptSearch, cpt_search, CPT, SEARCH, GObject)

CptSearch *cpt_search_new (CptDesk *desk);

/* Drops the search before. An empty @text gives the recent records and the commands. */
void cpt_search_start (CptSearch *self, const char *text);
void cpt_search_stop (CptSearch *self);

/* Returns: (transfer none) (nullable): NULL unless a search was started. */
CptSearchText *cpt_search_get_search_text (CptSearch *self);

/* Returns: (transfer none) (element-type CptResultGroup): the likeliest first. One that was not asked is
 * empty. */
GPtrArray *cpt_search_get_groups (CptSearch *self);

/* The first result. While a likelier group is still loading there is none, for two seconds at most.
 * Returns: (transfer none) (nullable) */
CptResult *cpt_search_get_best (CptSearch *self);

/* Returns: (transfer full) (nullable): a result that opens the whole list, when @group may hold only its
 * start. */
CptResult *cpt_search_dup_rest (CptSearch *self, CptResultGroup *group);

gboolean cpt_search_is_loading (CptSearch *self);

G_END_DECLS
