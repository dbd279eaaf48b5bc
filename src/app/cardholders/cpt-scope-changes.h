/* The changes that a CptScopePage sends. Each tells of its outcome, and reloads the page. */

#pragma once

#include "app/cardholders/cpt-scope-page.h"

G_BEGIN_DECLS

/* Makes the page insensitive, and returns the data for cpt_scope_page_end_change(). @done: the toast. */
gpointer cpt_scope_page_begin_change (gpointer self, const char *done);

/* Tells the outcome, and reloads the page. @data: (transfer full). @error: (nullable) */
void cpt_scope_page_end_change (gpointer data, const GError *error);

/* Opens the form at @resource over @draft (transfer full), and saves it. */
void cpt_scope_page_edit (gpointer self, const char *resource, CptDraft *draft, const char *title);

/* Deletes @record once the agent confirms it. */
void cpt_scope_page_delete (gpointer self, gpointer record, const char *heading, const char *body,
                            const char *accept, const char *done);

/* Deactivates @card once the agent has said why. */
void cpt_scope_page_deactivate_card (gpointer self, CptPrepaidCard *card);

/* Asks first, if it was lost or stolen. */
void cpt_scope_page_activate_card (gpointer self, CptPrepaidCard *card);

G_END_DECLS
