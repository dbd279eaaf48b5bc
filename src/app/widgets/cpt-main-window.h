/* Reaching the window that holds the tabs from any widget, even one in a dialog. It may be a second window.
 */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* A widget that was taken out meanwhile still has something to say, so the application's window stands in.
 * Returns: (transfer none) (nullable) */
GtkWindow *cpt_widget_get_main_window (gpointer widget);

/* The last of the modal dialogs over @window (nullable), or else itself.
 * Returns: (transfer none) (nullable) */
GtkWindow *cpt_get_foremost_window (GtkWindow *window);

/* What a dialog that @widget opens stands over. Returns: (transfer none) (nullable) */
GtkWindow *cpt_widget_get_dialog_parent (gpointer widget);

/* For the privacy switch. A sentence cannot be masked in part by a style, and people's data enters one
 * between quotation marks. Returns: (transfer full) */
char *cpt_mask_quotations (gpointer widget, const char *text);

/* Goes to a section, or to a record in it. @id: (nullable) */
void cpt_open (gpointer widget, const char *section, const char *id);

G_END_DECLS
