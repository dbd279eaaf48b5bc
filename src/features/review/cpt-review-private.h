#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* What the team's server did not tell may be what stands in the way, and it may be back by the time of
 * sending.
 * @task: a review, whose source is its desk. @failure: (nullable): of a read of the shared store.
 * Returns: whether that has failed @task. */
gboolean cpt_review_stop_without_team (GTask *task, const GError *failure);

G_END_DECLS
