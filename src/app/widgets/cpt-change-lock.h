/* Turns off, with the reason, all that changes a service or the shared store, while the agent's role forbids
 * it. That is each action that its class has marked, and each control with the style class "change". */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Marks actions of @klass as changes. The names are static, and end with NULL. */
void cpt_class_mark_changes (GtkWidgetClass *klass, ...) G_GNUC_NULL_TERMINATED;

/* Both say whether the page would offer it. They take the place of gtk_widget_action_set_enabled() and
 * gtk_widget_set_sensitive(), which would lift the lock. */
void cpt_change_set_enabled (GtkWidget *widget, const char *action, gboolean enabled);
void cpt_change_set_sensitive (gpointer control, gboolean sensitive);

/* For the main @window and its dialogs, with what they build later. @reason: (nullable): NULL lifts it. */
void cpt_change_lock_set (GtkWindow *window, const char *reason);

/* For a change that has no control, such as a drop. Returns: (transfer none) (nullable) */
const char *cpt_change_lock_get_reason (gpointer widget);

G_END_DECLS
