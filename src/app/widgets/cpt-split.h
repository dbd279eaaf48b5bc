/* A "list" beside the "detail" of one of its records.
 *
 * While no record is open, the list has all the room. When both do not fit, or the agent has folded the list
 * away, one shows at a time. Give each a width-request: the least in which it is of use.
 *
 * "key" names it in the layout that is remembered. "detail-width" is as wide as the detail gets before the
 * rest goes to the list. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_SPLIT (cpt_split_get_type ())
G_DECLARE_FINAL_TYPE (CptSplit, cpt_split, CPT, SPLIT, GtkWidget)

/* Shows the detail, from its top if @id is another record's than before. @id: (nullable): NULL closes it. */
void cpt_split_show (CptSplit *self, const char *id);

gboolean cpt_split_is_open (CptSplit *self);
gboolean cpt_split_shows_list (CptSplit *self);

/* When one pane shows at a time, makes it the one that holds @descendant. */
void cpt_split_turn_to (CptSplit *self, GtkWidget *descendant);

/* Folds the list away, or brings it back. */
void cpt_split_toggle_list (CptSplit *self);

/* For the keyboard: makes the list a step wider, and after its widest, its narrowest. */
void cpt_split_resize_list (CptSplit *self);

/* Whether the detail took the place of the list when the agent picked a row, so that Back returns there. */
gboolean cpt_split_can_go_back (CptSplit *self);

/* These two are for a list in its "list". Moving through rows leaves the list in view; picking one does not.
 * Both do nothing when @list is in no split. */
void cpt_split_set_browsing (GtkWidget *list, gboolean is_browsing);
void cpt_split_pick (GtkWidget *list);

G_END_DECLS
