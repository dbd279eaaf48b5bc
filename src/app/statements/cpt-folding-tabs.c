#include "app/statements/cpt-folding-tabs.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

static void
toggled_cb (GtkToggleButton *tab, CptChooser *chooser)
{
  if (gtk_toggle_button_get_active (tab))
    cpt_chooser_set_value (chooser, gtk_button_get_label (GTK_BUTTON (tab)));
}

static void
chosen_cb (CptChooser *chooser, GtkButton *tab)
{
  if (g_strcmp0 (cpt_chooser_get_value (chooser), gtk_button_get_label (tab)) == 0)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (tab), TRUE);
}

void
cpt_tabs_fold_when_narrow (GtkWidget *tabs)
{
  GtkWidget *adaptive = gtk_widget_get_ancestor (tabs, CPT_TYPE_ADAPTIVE);
  CptChooser *chooser = g_object_new (CPT_TYPE_CHOOSER, "title", _ ("Page"), "hexpand", TRUE, "halign",
                                      GTK_ALIGN_START, "visible", FALSE, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (chooser), "folded-tabs");
  for (GtkWidget *tab = gtk_widget_get_first_child (tabs); tab != NULL;
       tab = gtk_widget_get_next_sibling (tab))
    {
      cpt_chooser_add (chooser, gtk_button_get_label (GTK_BUTTON (tab)),
                       gtk_button_get_label (GTK_BUTTON (tab)));
      toggled_cb (GTK_TOGGLE_BUTTON (tab), chooser);
      g_signal_connect_object (tab, "toggled", G_CALLBACK (toggled_cb), chooser, 0);
      g_signal_connect_object (chooser, "chosen", G_CALLBACK (chosen_cb), tab, 0);
    }
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (tabs)), GTK_WIDGET (chooser), tabs);
  g_object_bind_property (adaptive, "narrow", chooser, "visible", G_BINDING_DEFAULT);
  g_object_bind_property (adaptive, "narrow", tabs, "visible", G_BINDING_INVERT_BOOLEAN);
}
