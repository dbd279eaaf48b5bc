#include "app/users/cpt-sheet.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

void
cpt_sheet_present (gpointer widget, const char *title, GtkWidget *content)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *window = g_object_new (ADW_TYPE_WINDOW, "title", title, "default-width", 540, "resizable", FALSE,
                                    "content", box, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0), gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (window, keys);
  g_object_set (content, "margin-top", 16, "margin-bottom", 16, "margin-start", 16, "margin-end", 16, NULL);
  gtk_box_append (GTK_BOX (box), adw_header_bar_new ());
  gtk_box_append (GTK_BOX (box), content);
  cpt_present_dialog (window, widget);
}

void
cpt_sheet_present_record (GtkWidget *widget, CptRecord *record)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  CPT_FOR_EACH_FIELD (field, record)
    if (field->compute == NULL)
      g_ptr_array_add (names, (gpointer) field->name);
  cpt_sheet_present (widget, _ ("Details"), cpt_summary_new (record, (const char *const *) names->pdata));
}
