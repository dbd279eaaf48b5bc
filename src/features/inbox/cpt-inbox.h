/* What needs a person now, kept fresh while the desk is open. Until the page is shown, only the cards behind
 * the badge are loaded, and they call no service.
 *
 * Signal "changed": one of those cards changed. */

#pragma once

#include "desk/results/cpt-result-group.h"

G_BEGIN_DECLS

#define CPT_TYPE_INBOX (cpt_inbox_get_type ())
G_DECLARE_FINAL_TYPE (CptInbox, cpt_inbox, CPT, INBOX, GObject)

/* It starts on first use and stops with @desk. Returns: (transfer none) */
CptInbox *cpt_inbox_get (CptDesk *desk);

/* Returns: (transfer none) (element-type CptResultGroup): the most urgent first. */
GPtrArray *cpt_inbox_get_cards (CptInbox *self);

/* Showing the page loads the cards that may be stale. */
void cpt_inbox_set_shown (CptInbox *self, gboolean is_shown);

/* Loads every card now. */
void cpt_inbox_refresh (CptInbox *self);

/* The results of the urgent cards. Returns: -1 unless all were counted. */
gint64 cpt_inbox_count_urgent (CptInbox *self);

G_END_DECLS
