#include "app/widgets/cpt-scrolling.h"

#include "app/widgets/cpt-widgets.h"

#define BOTTOM_MARGIN 24

static gboolean
painted_cb (gpointer widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t box;

  if (viewport != NULL && gtk_widget_get_mapped (widget) &&
      (gtk_widget_is_focus (widget) || cpt_widget_holds_focus (widget)) &&
      gtk_widget_compute_bounds (widget, gtk_viewport_get_child (GTK_VIEWPORT (viewport)), &box))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)), box.origin.y,
                               box.origin.y + box.size.height + BOTTOM_MARGIN);
  return G_SOURCE_REMOVE;
}

void
cpt_widget_scroll_into_view (gpointer widget)
{
  if (gtk_widget_get_mapped (widget))
    cpt_widget_call_after_paint (widget, painted_cb, widget);
}
