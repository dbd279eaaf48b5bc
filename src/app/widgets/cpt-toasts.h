/* Telling the agent without stopping them, from any widget. Every text is plain text. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* A passing word in the main window. */
void cpt_toast (gpointer widget, const char *text);
void cpt_toast_saved (gpointer widget, GFile *file);

/* A toast with a button that leads to @location (nullable), such as "payments/ID". When the window is not
 * in front, the desktop shows it too; so @text must hold no personal data. */
void cpt_notify (gpointer widget, const char *text, const char *location);

/* While @widget is in view at the foot of its window, toasts stand above it. */
void cpt_toasts_keep_above (GtkWidget *widget);

/* Puts @text on the clipboard, and says so. */
void cpt_copy (gpointer widget, const char *text);

G_END_DECLS
