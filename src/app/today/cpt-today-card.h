/* A card of Today: its count, how fresh it is, and its first results. It hides while it is empty. */

#pragma once

#include <adwaita.h>

#include "desk/results/cpt-result-group.h"

G_BEGIN_DECLS

#define CPT_TYPE_TODAY_CARD (cpt_today_card_get_type ())
G_DECLARE_FINAL_TYPE (CptTodayCard, cpt_today_card, CPT, TODAY_CARD, GtkBox)

GtkWidget *cpt_today_card_new (CptResultGroup *group);

/* Returns: FALSE when it has none. */
gboolean cpt_today_card_focus_first_line (CptTodayCard *self);

/* Returns: (transfer full) (nullable): when @group was read, in a few characters. */
char *cpt_result_group_describe_time (CptResultGroup *group);

G_END_DECLS
