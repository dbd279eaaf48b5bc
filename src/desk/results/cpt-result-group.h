/* What one topic found: a card of Today, or a group of a search. It loads and fails alone.
 *
 * Signal "changed": a load began or ended, or leads arrived. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ASKING_QUIETLY, /* fails with CPT_ERROR_SIGN_IN rather than prompt */
  CPT_ASKING_BRISKLY, /* the same, but trusts a sign-in that served the load before */
  CPT_ASKING_OPENLY,  /* the agent may be asked to sign in */
} CptAsking;

#define CPT_TYPE_FINDINGS (cpt_findings_get_type ())
G_DECLARE_FINAL_TYPE (CptFindings, cpt_findings, CPT, FINDINGS, GObject)

/* @topics: static, ending with { NULL }. Each keeps @n_leads leads, and reads no further in a service's list
 * than @n_counted rows. Returns: (transfer full) (element-type CptFindings): those that @desk is set up for.
 */
GPtrArray *cpt_findings_new_for_topics (CptDesk *desk, const CptTopic *topics, guint n_leads,
                                        guint n_counted);

/* Replaces a load that is under way. With a @clue (nullable), leads show as they arrive; without, the earlier
 * ones stay until the load ends. */
void cpt_findings_load (CptFindings *self, CptClue *clue, CptAsking asking);

/* Stops loading and forgets everything, without a signal. */
void cpt_findings_clear (CptFindings *self);

const CptTopic *cpt_findings_get_topic (CptFindings *self);
gboolean cpt_findings_is_loading (CptFindings *self);

/* Returns: (transfer none) (element-type CptLead): replaced by a new array only when they differ. */
GPtrArray *cpt_findings_get_leads (CptFindings *self);

/* Returns: -1 unless the service gave it, or every record was counted. */
gint64 cpt_findings_get_count (CptFindings *self);

/* Returns: (nullable): why the latest load failed, in whole or in part. */
const GError *cpt_findings_get_error (CptFindings *self);

/* Returns: (transfer none) (nullable): when the latest load that has ended began. */
GDateTime *cpt_findings_get_time (CptFindings *self);

G_END_DECLS
