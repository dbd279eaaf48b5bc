#include "app/users/cpt-popover-row.h"

GtkWidget *
cpt_popover_row_new (const CptPopoverRow *row)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *choose =
      g_object_new (GTK_TYPE_BUTTON, "child", row->content, "has-frame", FALSE, "hexpand", TRUE, NULL);
  GtkWidget *remove = cpt_icon_button_new (row->remove_icon, row->remove_name);

  cpt_widget_set_name (choose, row->name);
  gtk_widget_add_css_class (choose, "popover-row");
  g_object_set_data_full (G_OBJECT (line), "item", g_object_ref (row->item), g_object_unref);
  g_signal_connect_swapped (choose, "clicked", row->chosen, row->owner);
  g_signal_connect_swapped (remove, "clicked", row->removed, row->owner);
  gtk_box_append (GTK_BOX (line), choose);
  gtk_box_append (GTK_BOX (line), remove);
  return line;
}

gpointer
cpt_popover_row_dup_item (GtkWidget *button)
{
  return g_object_ref (g_object_get_data (G_OBJECT (gtk_widget_get_parent (button)), "item"));
}
