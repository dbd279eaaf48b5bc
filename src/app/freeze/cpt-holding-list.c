#include "app/freeze/cpt-holding-list.h"

#include "app/widgets/cpt-widgets.h"
#include "features/freeze/cpt-holding.h"

static void
add_value (GtkWidget *box, CptHolding *item, const char *field, const char *css_class)
{
  if (!cpt_record_has (item, field))
    return;

  gboolean is_pill = g_str_equal (field, "result");
  GtkWidget *value =
      g_object_new (CPT_TYPE_VALUE, "field", field, "wrap", !is_pill, "valign", GTK_ALIGN_CENTER, NULL);
  if (css_class != NULL)
    gtk_widget_add_css_class (value, css_class);
  cpt_record_view_set_record (value, item);
  gtk_box_append (GTK_BOX (box), value);
}

static GtkWidget *
make_row (CptHolding *item)
{
  GtkWidget *whole =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, "margin-start", 10,
                    "margin-end", 8, "margin-top", 1, "margin-bottom", 1, NULL);
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                   "valign", GTK_ALIGN_CENTER, NULL);
  /* It takes the focus, so that the keyboard can scroll through the list and a screen reader read it. */
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", whole, "activatable", FALSE, NULL);
  g_autofree char *description = cpt_holding_describe (item);

  add_value (texts, item, "name", NULL);
  add_value (texts, item, "detail", "item-subtitle");
  gtk_box_append (GTK_BOX (line), texts);
  add_value (line, item, "result", NULL);
  gtk_box_append (GTK_BOX (whole), line);
  add_value (whole, item, "note", "caption");
  cpt_widget_set_name (row, description);
  return row;
}

void
cpt_holding_list_show (GtkListBox *list, gpointer review)
{
  g_autoptr (GPtrArray) items = cpt_record_list_to_array (cpt_record_get_list (review, "items"));

  cpt_box_clear (list);
  for (guint i = 0; i < items->len; i++)
    gtk_list_box_append (list, make_row (items->pdata[i]));
  gtk_widget_set_visible (GTK_WIDGET (list), items->len > 0);
}
