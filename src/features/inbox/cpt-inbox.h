/* What needs a person now, kept fresh while the desk is open. Until the page is shown, only the cards behind
 * the badge are loaded, and they call no service.
 *
 * Signal "changed": one of those cards changed. */

#pragma once

#include "desk/results/cpt-result-group.h"

G_BEGIN_DECLS

#define CPT_TYPE_TODAY (cpt_today_get_type ())
G_DECLARE_FINAL_TYPE (CptToday, cpt_today, CPT, TODAY, GObject)

/* It starts on first use and stops with @desk. Returns: (transfer none) */
CptToday *cpt_today_get (CptDesk *desk);

/* Returns: (transfer none) (element-type CptFindings): the most urgent first. */
GPtrArray *cpt_today_get_cards (CptToday *self);

/* Showing the page loads the cards that may be stale. */
void cpt_today_set_shown (CptToday *self, gboolean is_shown);

/* Loads every card now. */
void cpt_today_refresh (CptToday *self);

/* Unknown outcomes and payments to approve. Returns: -1 unless all were counted. */
gint64 cpt_today_count_urgent (CptToday *self);

G_END_DECLS
