/* Says that a customer is frozen, since when and why, with the way to finish that or to undo it. It is hidden
 * for anyone else, and follows the journal. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_FREEZE_BAR (cpt_freeze_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptFreezeBar, cpt_freeze_bar, CPT, FREEZE_BAR, GtkBox)

/* Reads where @user_id (nullable) stands. @self must be in a section, unless that is NULL. */
void cpt_freeze_bar_follow (CptFreezeBar *self, const char *user_id);

G_END_DECLS
