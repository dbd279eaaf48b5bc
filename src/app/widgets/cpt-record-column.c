#include "app/widgets/cpt-widgets.h"

typedef struct
{
  const CptField *field;
  const CptRowStyler *styler;
} Cells;

static gboolean
is_number (const CptField *field)
{
  return field->kind == CPT_FIELD_MONEY ||
         (field->kind == CPT_FIELD_INTEGER && !(field->flags & CPT_FIELD_IDENTIFIER));
}

static void
setup_cell_cb (const Cells *cells, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (CPT_TYPE_VALUE, "field", cells->field->name, "xalign",
                                               is_number (cells->field) ? 1.0F : 0.0F, "whole",
                                               cells->field->kind == CPT_FIELD_IBAN, NULL));
}

static void
style_cell (GtkListItem *item)
{
  const Cells *cells = g_object_get_data (G_OBJECT (item), "cells");

  gtk_widget_set_css_classes (gtk_list_item_get_child (item),
                              (const char *[]){ (*cells->styler) (gtk_list_item_get_item (item)), NULL });
}

static void
bind_cell_cb (Cells *cells, GtkListItem *item)
{
  CptRecord *record = gtk_list_item_get_item (item);

  cpt_record_view_set_record (gtk_list_item_get_child (item), record);
  if (*cells->styler == NULL)
    return;
  g_object_set_data (G_OBJECT (item), "cells", cells);
  g_signal_connect_object (record, "notify", G_CALLBACK (style_cell), item, G_CONNECT_SWAPPED);
  style_cell (item);
}

static void
unbind_cell_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  g_signal_handlers_disconnect_by_func (gtk_list_item_get_item (item), style_cell, item);
  cpt_record_view_set_record (gtk_list_item_get_child (item), NULL);
}

/* A long title gives way to its column's content, and a number's stands over its figures. */
static void
style_last_title (GtkColumnView *view, const CptField *field)
{
  GtkWidget *title = gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (view)));
  GtkWidget *box = title != NULL ? gtk_widget_get_first_child (title) : NULL;
  GtkWidget *label = box != NULL ? gtk_widget_get_first_child (box) : NULL;

  if (!GTK_IS_LABEL (label))
    return;
  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  if (!is_number (field))
    return;
  gtk_widget_set_halign (box, GTK_ALIGN_END);
  /* The arrow of a sortable column keeps its room even when it is not drawn. */
  if (GTK_IS_BOX (box) && gtk_widget_get_last_child (box) != label)
    gtk_box_reorder_child_after (GTK_BOX (box), label, gtk_widget_get_last_child (box));
}

GtkColumnViewColumn *
cpt_record_column_append (GtkColumnView *view, const CptField *field, const char *title,
                          const CptRowStyler *styler)
{
  Cells *cells = g_memdup2 (&(Cells){ field, styler }, sizeof (Cells));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (title, factory);

  g_object_set_data_full (G_OBJECT (factory), "cells", cells, g_free);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup_cell_cb), cells);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_cell_cb), cells);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cell_cb), NULL);
  gtk_column_view_append_column (view, column);
  style_last_title (view, field);
  return column;
}
