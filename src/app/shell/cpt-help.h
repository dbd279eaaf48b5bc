/* The agent's guide, which the desktop's browser shows. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Adds the action "app.help", and makes F1 its key in every window and dialog. */
void cpt_help_install (GtkApplication *application);

G_END_DECLS
