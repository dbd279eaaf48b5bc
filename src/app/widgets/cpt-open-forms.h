/* A form that is opened from a section leaves its window usable. It stays in front until it is set aside. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Opens @form for the section that holds @origin. */
void cpt_open_forms_present (GtkWindow *form, GtkWidget *origin);

/* The forms of the main @window, the oldest first. Returns: (transfer none) (element-type GtkWindow) */
GListModel *cpt_open_forms_list (GtkWindow *window);

/* The form that @widget is in, or that its dialog is over. Returns: (transfer none) (nullable) */
GtkWindow *cpt_open_forms_find (gpointer widget);

/* One that was opened from within @container. Returns: (transfer none) (nullable) */
GtkWindow *cpt_open_forms_find_from (GtkWidget *container);

/* Returns: (transfer none) (nullable): the main window of @form; NULL for any other window. */
GtkWindow *cpt_open_form_get_owner (GtkWindow *form);

/* Puts the main window in front of @form, or @form in front again. */
void cpt_open_form_set_aside (GtkWindow *form);
void cpt_open_form_return_to (GtkWindow *form);
gboolean cpt_open_form_is_aside (GtkWindow *form);

/* Those of every window, without asking. */
void cpt_open_forms_close_all (void);

G_END_DECLS
