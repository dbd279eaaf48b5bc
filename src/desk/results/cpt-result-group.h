/* What one source found: a card of the inbox, or a group of a search. It loads and fails alone.
 *
 * Signal "changed": a load began or ended, or results arrived. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ASKING_QUIETLY, /* fails with CPT_ERROR_SIGN_IN rather than prompt */
  CPT_ASKING_BRISKLY, /* the same, but trusts a sign-in that served the load before */
  CPT_ASKING_OPENLY,  /* the agent may be asked to sign in */
} CptAsking;

#define CPT_TYPE_RESULT_GROUP (cpt_result_group_get_type ())
G_DECLARE_FINAL_TYPE (CptResultGroup, cpt_result_group, CPT, RESULT_GROUP, GObject)

/* Adds to @groups one for each of @sources (nullable, static) that @desk is set up for, and keeps @groups in
 * the order of their ranks. Each keeps @n_results results, and reads no further in a service's list than
 * @n_counted rows. */
void cpt_result_groups_add (GPtrArray *groups, CptDesk *desk, const CptResultSource *sources, guint n_results,
                            guint n_counted);

/* For the next loads of a card: replaces both numbers by @n_rows. @first_day: for a source with n_days. */
void cpt_result_group_set_reach (CptResultGroup *self, guint n_rows, CptDate first_day);

/* Replaces a load that is under way. With a @search_text (nullable), results show as they arrive; without,
 * the earlier ones stay until the load ends. */
void cpt_result_group_load (CptResultGroup *self, CptSearchText *search_text, CptAsking asking);

/* Stops loading and forgets everything, without a signal. */
void cpt_result_group_clear (CptResultGroup *self);

const CptResultSource *cpt_result_group_get_source (CptResultGroup *self);
gboolean cpt_result_group_is_loading (CptResultGroup *self);

/* Returns: (transfer none) (element-type CptResult): replaced by a new array only when they differ. */
GPtrArray *cpt_result_group_get_results (CptResultGroup *self);

/* Returns: -1 unless the service gave it, or every record was counted. */
gint64 cpt_result_group_get_count (CptResultGroup *self);

/* Returns: (nullable): why the latest load failed, in whole or in part. */
const GError *cpt_result_group_get_error (CptResultGroup *self);

/* Returns: (transfer none) (nullable): when the latest load that has ended began. */
GDateTime *cpt_result_group_get_time (CptResultGroup *self);

G_END_DECLS
