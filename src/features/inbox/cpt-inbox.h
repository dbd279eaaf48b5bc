/* What needs a person now, kept fresh while the desk is open. Until the page is shown, only the cards behind
 * the badge are loaded, and they call no service.
 *
 * Signal "changed": a card began or ended a load, or the marks were read. */

#pragma once

#include "features/inbox/cpt-inbox-card.h"

G_BEGIN_DECLS

#define CPT_TYPE_INBOX (cpt_inbox_get_type ())
G_DECLARE_FINAL_TYPE (CptInbox, cpt_inbox, CPT, INBOX, GObject)

/* It starts on first use and stops with @desk. Returns: (transfer none) */
CptInbox *cpt_inbox_get (CptDesk *desk);

/* Returns: (transfer none) (element-type CptInboxCard): the most urgent first. */
GPtrArray *cpt_inbox_get_cards (CptInbox *self);

/* Returns: (transfer full) (element-type CptLine): card after card. */
GPtrArray *cpt_inbox_list (CptInbox *self, CptLineView view);

/* Returns: (transfer none) (nullable): @line as it now stands. */
CptLine *cpt_inbox_find (CptInbox *self, const CptLine *line);

/* Returns: (nullable): why the marks could not be read. */
const GError *cpt_inbox_get_error (CptInbox *self);

/* Showing the page loads the cards that may be stale. Each page that shows it says so once, then once that it
 * no longer does. */
void cpt_inbox_set_shown (CptInbox *self, gboolean is_shown);

/* Loads every card now. */
void cpt_inbox_refresh (CptInbox *self);

/* Shows at once what this desk has just done to lines. */
void cpt_inbox_catch_up (CptInbox *self);

/* The open lines of the urgent cards. Returns: -1 unless each of those could be read. */
gint64 cpt_inbox_count_urgent (CptInbox *self);

G_END_DECLS
