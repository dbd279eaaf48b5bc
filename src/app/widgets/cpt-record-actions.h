/* The record that is open in a window or a section, and what can be done to it. The actions are read from its
 * page's own buttons and menus, so a page lists nothing twice. */

#pragma once

#include "app/widgets/cpt-detail.h"

G_BEGIN_DECLS

/* Says that @page shows the record of @detail (nullable), which may be @page itself.
 * @note, @print: (nullable): static: its own actions for Ctrl+M and Ctrl+P. It counts as open while @print is
 * enabled. */
void cpt_record_page_declare (gpointer page, CptDetail *detail, const char *note, const char *print);

/* Returns: (transfer none) (nullable): the innermost page that is open and in sight below @within. */
GtkWidget *cpt_record_page_find (gpointer within);

/* These three return (transfer none) (nullable). */
gpointer cpt_record_page_get_record (GtkWidget *page);
const char *cpt_record_page_get_note_action (GtkWidget *page);
const char *cpt_record_page_get_print_action (GtkWidget *page);

typedef struct
{
  char *label; /* plain text */
  GtkWidget *control;
  char *name;       /* (nullable): the action that runs from the control; NULL to click it */
  GVariant *target; /* (nullable) */
} CptRecordAction;

/* Returns: (transfer full) (element-type CptRecordAction): those that are enabled for the record that is open
 * below
 * @within, in the page's order; none when there is no such record. */
GPtrArray *cpt_record_actions_list (gpointer within);

/* Does what the button or the menu item does, unless it has been turned off since. */
void cpt_record_action_run (const CptRecordAction *action);

/* @target: (nullable) */
gboolean cpt_widget_action_is_enabled (GtkWidget *widget, const char *name, GVariant *target);

G_END_DECLS
