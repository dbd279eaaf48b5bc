#include "app/users/cpt-customer-keys.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

/* A French keyboard has these signs where the digits are. */
static const char *const tab_keys[] = {
  "<Control>1|<Control>ampersand",  "<Control>2|<Control>eacute",    "<Control>3|<Control>quotedbl",
  "<Control>4|<Control>apostrophe", "<Control>5|<Control>parenleft",
};

static gboolean
tab_cb (GtkWidget *page, GVariant *arguments, gpointer button)
{
  if (!gtk_widget_get_mapped (button))
    cpt_toast (page, _ ("Open a record first."));
  else
    {
      gtk_widget_grab_focus (button);
      gtk_toggle_button_set_active (button, TRUE);
    }
  return TRUE;
}

static gboolean
failure_cb (GtkWidget *page, GVariant *arguments, gpointer failures)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (failures, 0);

  if (cpt_record_page_get_record (page) == NULL)
    cpt_toast (page, _ ("Open a record first."));
  else if (row == NULL)
    cpt_toast (page, _ ("This page shows no failed payment."));
  else
    g_signal_emit_by_name (failures, "row-activated", row);
  return TRUE;
}

static void
add_key (GtkEventController *keys, const char *trigger, GtkShortcutFunc callback, GtkWidget *control)
{
  gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (keys),
                                        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (trigger),
                                                          gtk_callback_action_new (callback, control, NULL)));
}

static gboolean
find_switcher (GtkWidget *widget, gpointer found)
{
  if (GTK_IS_STACK_SWITCHER (widget))
    *(GtkWidget **) found = widget;
  return *(GtkWidget **) found == NULL;
}

void
cpt_customer_keys_add (GtkWidget *page, GtkWidget *shown, GtkWidget *failures)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();
  GtkWidget *switcher = NULL;
  guint i = 0;

  cpt_widget_walk (shown, find_switcher, &switcher);
  for (GtkWidget *button = gtk_widget_get_first_child (switcher);
       button != NULL && i < G_N_ELEMENTS (tab_keys); button = gtk_widget_get_next_sibling (button), i++)
    {
      g_autofree char *tooltip = g_strdup_printf (_ ("Ctrl+%u"), i + 1);

      gtk_widget_set_tooltip_text (button, tooltip);
      add_key (keys, tab_keys[i], tab_cb, button);
    }
  gtk_widget_set_tooltip_text (failures, _ ("Open the failed payment (Ctrl+Shift+P)"));
  add_key (keys, "<Control><Shift>p", failure_cb, failures);
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_widget_add_controller (page, keys);
}
