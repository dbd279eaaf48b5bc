#include "app/widgets/cpt-record-actions.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"

#define PAGE "cpt-record-page"

typedef struct
{
  CptDetail *detail;
  const char *note, *print;
} Page;

static const Page *
get_page (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), PAGE);
}

void
cpt_record_page_declare (gpointer page, CptDetail *detail, const char *note, const char *print)
{
  g_object_set_data_full (page, PAGE, g_memdup2 (&(Page){ detail, note, print }, sizeof (Page)), g_free);
}

gpointer
cpt_record_page_get_record (GtkWidget *page)
{
  CptDetail *detail = get_page (page)->detail;

  return detail != NULL && gtk_widget_get_mapped (GTK_WIDGET (detail)) ? cpt_detail_get_record (detail)
                                                                       : NULL;
}

const char *
cpt_record_page_get_note_action (GtkWidget *page)
{
  return get_page (page)->note;
}

const char *
cpt_record_page_get_print_action (GtkWidget *page)
{
  return get_page (page)->print;
}

/* GTK tells this only to a control. */
gboolean
cpt_widget_action_is_enabled (GtkWidget *widget, const char *name, GVariant *target)
{
  GtkWidget *probe = g_object_new (GTK_TYPE_BUTTON, "visible", FALSE, NULL);

  gtk_widget_set_parent (probe, widget);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (probe), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (probe), name);

  gboolean is_enabled = gtk_widget_get_sensitive (probe);
  gtk_widget_unparent (probe);
  return is_enabled;
}

static gboolean
find_page (GtkWidget *widget, gpointer found)
{
  const Page *page = get_page (widget);

  if (!gtk_widget_get_mapped (widget))
    return FALSE;
  if (page != NULL && (cpt_record_page_get_record (widget) != NULL ||
                       (page->print != NULL && cpt_widget_action_is_enabled (widget, page->print, NULL))))
    *(GtkWidget **) found = widget;
  return !GTK_IS_COLUMN_VIEW (widget);
}

GtkWidget *
cpt_record_page_find (gpointer within)
{
  GtkWidget *found = NULL;

  cpt_widget_walk (within, find_page, &found);
  return found;
}

static void
action_free (gpointer data)
{
  CptRecordAction *action = data;

  g_free (action->label);
  g_object_unref (action->control);
  g_free (action->name);
  g_clear_pointer (&action->target, g_variant_unref);
  g_free (action);
}

static gboolean
is_same_action (gconstpointer a, gconstpointer b)
{
  const CptRecordAction *one = a, *other = b;

  return g_str_equal (one->label, other->label) ||
         (one->name != NULL && g_strcmp0 (one->name, other->name) == 0 && one->target == NULL);
}

/* @label: with its mnemonic. @name, @target: (nullable) */
static void
add (GPtrArray *actions, const char *label, GtkWidget *control, const char *name, GVariant *target)
{
  g_auto (GStrv) parts = g_strsplit (label, "_", 2);
  const CptRecordAction fresh = { g_strjoinv ("", parts), g_object_ref (control), g_strdup (name),
                                  target != NULL ? g_variant_ref (target) : NULL };
  CptRecordAction *action = g_memdup2 (&fresh, sizeof fresh);

  if (g_ptr_array_find_with_equal_func (actions, action, is_same_action, NULL))
    action_free (action);
  else
    g_ptr_array_add (actions, action);
}

static void
add_menu (GPtrArray *actions, GtkWidget *button, GMenuModel *menu)
{
  for (int i = 0; menu != NULL && i < g_menu_model_get_n_items (menu); i++)
    {
      g_autoptr (GMenuModel) section = g_menu_model_get_item_link (menu, i, G_MENU_LINK_SECTION);
      g_autoptr (GVariant) target =
          g_menu_model_get_item_attribute_value (menu, i, G_MENU_ATTRIBUTE_TARGET, NULL);
      g_autofree char *label = NULL;
      g_autofree char *name = NULL;

      add_menu (actions, button, section);
      if (g_menu_model_get_item_attribute (menu, i, G_MENU_ATTRIBUTE_LABEL, "s", &label) &&
          g_menu_model_get_item_attribute (menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &name) &&
          cpt_widget_action_is_enabled (button, name, target))
        add (actions, label, button, name, target);
    }
}

/* An icon with no action copies or opens a field. */
static void
add_button (GPtrArray *actions, GtkWidget *button)
{
  const char *name = gtk_actionable_get_action_name (GTK_ACTIONABLE (button));
  const char *label = gtk_button_get_label (GTK_BUTTON (button));

  if (label == NULL && name != NULL && !gtk_widget_has_css_class (button, "inline-button"))
    label = gtk_widget_get_tooltip_text (button);
  if (label != NULL && !GTK_IS_TOGGLE_BUTTON (button))
    add (actions, label, button, name, gtk_actionable_get_action_target_value (GTK_ACTIONABLE (button)));
}

/* The controls of a list are about its rows, and their words would not say which. */
static gboolean
collect (GtkWidget *widget, gpointer actions)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget) || GTK_IS_LIST_BOX (widget) ||
      GTK_IS_COLUMN_VIEW (widget) || CPT_IS_RECORD_LIST (widget) || CPT_IS_ITEM_LIST (widget) ||
      CPT_IS_EXPORT_BUTTON (widget) || CPT_IS_ERROR_BAR (widget))
    return FALSE;
  if (GTK_IS_MENU_BUTTON (widget))
    add_menu (actions, widget, cpt_menu_button_get_menu (widget));
  else if (GTK_IS_BUTTON (widget))
    add_button (actions, widget);
  return !GTK_IS_MENU_BUTTON (widget) && !GTK_IS_BUTTON (widget);
}

GPtrArray *
cpt_record_actions_list (gpointer within)
{
  GPtrArray *actions = g_ptr_array_new_with_free_func (action_free);
  GtkWidget *page = cpt_record_page_find (within);

  if (page == NULL)
    return actions;

  const Page *own = get_page (page);
  cpt_widget_walk (page, collect, actions);
  if (own->note != NULL ? cpt_widget_action_is_enabled (page, own->note, NULL)
                        : cpt_change_lock_get_reason (page) == NULL)
    add (actions, _ ("Add a note…"), page, own->note != NULL ? own->note : "win.note", NULL);
  add (actions, _ ("Save as PDF…"), page, own->print != NULL ? own->print : "win.print", NULL);
  return actions;
}

void
cpt_record_action_run (const CptRecordAction *action)
{
  if (!gtk_widget_get_mapped (action->control) || !gtk_widget_is_sensitive (action->control))
    return;
  if (action->name != NULL)
    gtk_widget_activate_action_variant (action->control, action->name, action->target);
  else
    g_signal_emit_by_name (action->control, "clicked");
}
