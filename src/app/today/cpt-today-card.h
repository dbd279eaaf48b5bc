/* A card of Today: its count, how fresh it is, and its first lines. It hides while it is empty.
 *
 * Signal "changed": the agent has ticked a line, or it shows more or fewer. */

#pragma once

#include <adwaita.h>

#include "features/inbox/cpt-inbox.h"

G_BEGIN_DECLS

#define CPT_TYPE_TODAY_CARD (cpt_today_card_get_type ())
G_DECLARE_FINAL_TYPE (CptTodayCard, cpt_today_card, CPT, TODAY_CARD, GtkBox)

/* @card: of @inbox. */
GtkWidget *cpt_today_card_new (CptInbox *inbox, CptInboxCard *card);

/* Of the cards that failed for one cause, the first tells it for all. */
void cpt_today_card_update (CptTodayCard *self, CptLineView view);

/* Unfolds as far as the line with @key (nullable), if it has it. */
void cpt_today_card_reveal (CptTodayCard *self, const char *key);

/* Adds to @rows those of its lines, as cpt-line-row.h has them. */
void cpt_today_card_list_rows (CptTodayCard *self, GPtrArray *rows);

/* Returns: (transfer full) (nullable): when @group was read, in a few characters. */
char *cpt_result_group_describe_time (CptResultGroup *group);

G_END_DECLS
