/* All the reusable widgets, and what they share. docs/window.md shows how they fit together. */

#pragma once

#include "app/widgets/cpt-adaptive.h"
#include "app/widgets/cpt-chooser.h"
#include "app/widgets/cpt-columns.h"
#include "app/widgets/cpt-conflict-dialog.h"
#include "app/widgets/cpt-detail.h"
#include "app/widgets/cpt-dialogs.h"
#include "app/widgets/cpt-draft-view.h"
#include "app/widgets/cpt-error-bar.h"
#include "app/widgets/cpt-export-button.h"
#include "app/widgets/cpt-field-row.h"
#include "app/widgets/cpt-form-group.h"
#include "app/widgets/cpt-form-row.h"
#include "app/widgets/cpt-form.h"
#include "app/widgets/cpt-item-list.h"
#include "app/widgets/cpt-links.h"
#include "app/widgets/cpt-main-window.h"
#include "app/widgets/cpt-panel.h"
#include "app/widgets/cpt-period-chooser.h"
#include "app/widgets/cpt-record-actions.h"
#include "app/widgets/cpt-record-column.h"
#include "app/widgets/cpt-record-list.h"
#include "app/widgets/cpt-record-picker.h"
#include "app/widgets/cpt-record-view.h"
#include "app/widgets/cpt-section.h"
#include "app/widgets/cpt-split.h"
#include "app/widgets/cpt-subrecord-list.h"
#include "app/widgets/cpt-subrecord-row.h"
#include "app/widgets/cpt-toasts.h"
#include "app/widgets/cpt-value.h"
#include "app/widgets/cpt-wrap-box.h"

G_BEGIN_DECLS

#define CPT_RESOURCE(path) "/org/comptoir/Comptoir/" path
#define CPT_PARAM_FLAGS (G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS)
/* A property that a template sets, and nothing reads back. */
#define CPT_PARAM_SETTING (G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS)

/* Makes the widgets known to templates, and keeps a button that was hidden from acting. Call it once. */
void cpt_widgets_init (void);

/* Calls @visit on each descendant of @root, in order. It returns whether to go below that widget. */
typedef gboolean (*CptWidgetVisitor) (GtkWidget *widget, gpointer user_data);
void cpt_widget_walk (GtkWidget *root, CptWidgetVisitor visit, gpointer user_data);

void cpt_widget_set_class (gpointer widget, const char *css_class, gboolean present);

/* Whether the focus is on a descendant of @widget, even in a window that is not active. */
gboolean cpt_widget_holds_focus (gpointer widget);

/* If @widget holds the focus, passes it to the first stop outside it, in @direction. */
void cpt_widget_pass_focus (gpointer widget, GtkDirectionType direction);

/* Turns each stack and each split around @widget (nullable) to the page that holds it. */
void cpt_widget_turn_to (GtkWidget *widget);

/* What a screen reader calls the widget. */
void cpt_widget_set_name (gpointer widget, const char *name);

/* libadwaita 1.2 gives no name to those of its toasts and tabs. */
void cpt_name_close_buttons (GtkWidget *root, const char *name);

/* A wrapping label that starts at the left. @text, @css_class: (nullable) */
GtkWidget *cpt_label_new (const char *text, const char *css_class);

/* Sets the text, and hides the label when it is NULL or empty. */
void cpt_label_show (gpointer label, const char *text);

/* A flat button named, for the pointer and for screen readers, by @name. */
GtkWidget *cpt_icon_button_new (const char *icon_name, const char *name);

/* The same, as small as a line of text. */
GtkWidget *cpt_inline_button_new (const char *icon_name, const char *name);

/* GTK 4.24 would try to focus the child of a folded expander, which is in no window.
 * Returns: (transfer none): @expander. */
GtkWidget *cpt_expander_hide_folded (gpointer expander);

/* Gives @button its @menu only when it first opens: a menu is dozens of widgets. */
void cpt_menu_button_defer (gpointer button, GMenuModel *menu);

/* Returns: (transfer none) (nullable): the menu of @button, even before it has opened. */
GMenuModel *cpt_menu_button_get_menu (gpointer button);

/* Makes Ctrl+Enter within @widget run @action. */
void cpt_widget_save_on_ctrl_enter (gpointer widget, const char *action);

/* @box: a GtkBox or a GtkListBox. */
void cpt_box_clear (gpointer box);

/* Calls @callback on @object, unless it is gone, once the next frame of @widget is on the screen. */
void cpt_widget_call_after_paint (gpointer widget, GSourceFunc callback, gpointer object);

/* For a stack with no switcher: also hides the other pages, which screen readers would otherwise find. */
void cpt_stack_show (GtkStack *stack, const char *name);

/* Installs string settings with consecutive ids. The names are static, and end with NULL. */
void cpt_class_add_text_settings (GObjectClass *klass, guint first_id, ...) G_GNUC_NULL_TERMINATED;

/* Cancels *@cancellable (nullable) and puts a new one there. Returns: (transfer none) */
GCancellable *cpt_cancellable_renew (GCancellable **cancellable);

/* Cancels and drops it, for dispose. */
void cpt_cancellable_clear (GCancellable **cancellable);

G_END_DECLS
