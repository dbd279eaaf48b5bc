/* A message in line with the page. For an error, the service’s code, text and correlation id are one click
 * away. It is hidden while it has nothing to say. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_ERROR_BAR (cpt_error_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptErrorBar, cpt_error_bar, CPT, ERROR_BAR, GtkBox)

GtkWidget *cpt_error_bar_new (void);

/* @error: (nullable): NULL hides the bar. A change that is held for a second person is only a note. */
void cpt_error_bar_show_error (CptErrorBar *self, const GError *error);

/* @text: (nullable): NULL hides the bar. */
void cpt_error_bar_show_warning (CptErrorBar *self, const char *text);
void cpt_error_bar_show_note (CptErrorBar *self, const char *text);

G_END_DECLS
