#include "app/widgets/cpt-subrecord-line.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "record/cpt-record-summary.h"

/* A box that was empty while out of view goes on measuring its later labels unwrapped, so none is reused. */
void
cpt_subrecord_card_renew (GtkWidget **card, gpointer sibling, gboolean visible)
{
  GtkBox *box = GTK_BOX (gtk_widget_get_parent (sibling));

  if (*card != NULL)
    gtk_box_remove (box, *card);
  *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", visible, NULL);
  gtk_widget_add_css_class (*card, "card");
  gtk_box_insert_child_after (box, *card, sibling);
}

CptRecord *
cpt_subrecord_line_get_item (GtkWidget *button)
{
  return g_object_get_data (G_OBJECT (gtk_widget_get_parent (button)), "item");
}

GtkWidget *
cpt_subrecord_line_add_button (GtkWidget *line, const char *icon_name, const char *action)
{
  g_autofree char *title = cpt_record_dup_title (g_object_get_data (G_OBJECT (line), "item"));
  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), action, title);
  GtkWidget *button = cpt_inline_button_new (icon_name, name);

  gtk_widget_set_tooltip_text (button, action);
  gtk_widget_set_valign (button, GTK_ALIGN_START);
  gtk_box_append (GTK_BOX (line), button);
  return button;
}

static void
copy_cb (GtkWidget *button, gpointer name)
{
  cpt_copy (button, cpt_record_get_text (cpt_subrecord_line_get_item (button), name));
}

static gboolean
is_worth_copying (CptRecord *item, const CptField *field)
{
  return cpt_field_holds_string (field) && cpt_record_has (item, field->name) &&
         ((field->flags & CPT_FIELD_IDENTIFIER) || field->kind == CPT_FIELD_EMAIL ||
          field->kind == CPT_FIELD_PHONE);
}

static void
add_text (GtkWidget *box, char *text, const char *css_class, gboolean is_personal)
{
  g_autofree char *owned = text;

  if (*owned == '\0')
    return;

  GtkWidget *label = cpt_label_new (owned, css_class);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 1);
  cpt_widget_set_class (label, "personal", is_personal);
  gtk_box_append (GTK_BOX (box), label);
}

GtkWidget *
cpt_subrecord_line_new (CptRecord *item, gboolean is_personal)
{
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "css-name", "subrecord", NULL);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                   "valign", GTK_ALIGN_CENTER, NULL);

  g_object_set_data_full (G_OBJECT (line), "item", g_object_ref (item), g_object_unref);
  gtk_box_append (GTK_BOX (line), texts);
  add_text (texts, cpt_record_dup_title (item), NULL, is_personal);
  add_text (texts, cpt_record_dup_summary (item), "item-subtitle", is_personal);
  CPT_FOR_EACH_FIELD (field, item)
    {
      GListModel *children = field->kind == CPT_FIELD_LIST ? cpt_record_get_list (item, field->name) : NULL;

      for (guint i = 0; children != NULL && i < g_list_model_get_n_items (children); i++)
        {
          g_autoptr (CptRecord) child = g_list_model_get_item (children, i);

          gtk_box_append (GTK_BOX (texts), cpt_subrecord_line_new (child, is_personal));
        }
      if (is_worth_copying (item, field))
        g_signal_connect (cpt_subrecord_line_add_button (line, "edit-copy-symbolic", _ ("Copy")), "clicked",
                          G_CALLBACK (copy_cb), (gpointer) field->name);
    }
  return line;
}
