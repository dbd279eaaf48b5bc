#include "app/statements/cpt-two-line-cells.h"

#include "app/widgets/cpt-widgets.h"

typedef struct
{
  const char *top, *placeholder, *bottom;
  CptTopStyle style;
} Lines;

/* An empty value would still take the space between it and the next. */
static gboolean
has_text (GBinding *binding, const GValue *text, GValue *visible, gpointer user_data)
{
  g_value_set_boolean (visible, *g_value_get_string (text) != '\0');
  return TRUE;
}

static void
setup_cb (const Lines *lines, GtkListItem *item)
{
  gboolean is_figure = lines->style == CPT_TOP_FIGURE;
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, "valign",
                              GTK_ALIGN_CENTER, NULL);
  GtkBox *below =
      g_object_new (GTK_TYPE_BOX, "spacing", 6, "halign", is_figure ? GTK_ALIGN_END : GTK_ALIGN_START, NULL);
  g_auto (GStrv) fields = g_strsplit (lines->bottom, " ", -1);

  gtk_box_append (box, g_object_new (CPT_TYPE_VALUE, "field", lines->top, "placeholder", lines->placeholder,
                                     "xalign", is_figure ? 1.0F : 0.0F, NULL));
  gtk_box_append (box, GTK_WIDGET (below));
  gtk_widget_add_css_class (GTK_WIDGET (below), "item-subtitle");
  for (char **field = fields; *field != NULL; field++)
    {
      GtkWidget *value = cpt_value_new (*field);

      g_object_bind_property_full (adw_bin_get_child (ADW_BIN (value)), "label", value, "visible",
                                   G_BINDING_SYNC_CREATE, has_text, NULL, NULL, NULL);
      gtk_box_append (below, value);
    }
  gtk_list_item_set_child (item, g_object_new (CPT_TYPE_DETAIL, "child", box, NULL));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  cpt_detail_set_record (CPT_DETAIL (gtk_list_item_get_child (item)), gtk_list_item_get_item (item));
}

static void
unbind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  cpt_detail_set_record (CPT_DETAIL (gtk_list_item_get_child (item)), NULL);
}

void
cpt_column_use_two_lines (GtkColumnViewColumn *column, const char *top, const char *placeholder,
                          const char *bottom, CptTopStyle style)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  Lines *lines = g_memdup2 (&(Lines){ top, placeholder, bottom, style }, sizeof (Lines));

  g_object_set_data_full (G_OBJECT (factory), "lines", lines, g_free);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup_cb), lines);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cb), NULL);
  gtk_column_view_column_set_factory (column, factory);
}
