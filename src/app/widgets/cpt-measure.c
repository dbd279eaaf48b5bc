#include "app/widgets/cpt-measure.h"

int
cpt_measure_least_width (GtkWidget *widget)
{
  int least;

  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  return least;
}

int
cpt_measure_least_height (GtkWidget *widget, int width)
{
  int least;

  gtk_widget_measure (widget, GTK_ORIENTATION_VERTICAL, MAX (width, cpt_measure_least_width (widget)), &least,
                      NULL, NULL, NULL);
  return least;
}

void
cpt_measure_place (GtkWidget *child, int x, int width, int height)
{
  const GtkAllocation box = { x, 0, MAX (width, cpt_measure_least_width (child)),
                              MAX (height, cpt_measure_least_height (child, width)) };

  gtk_widget_size_allocate (child, &box, -1);
}

static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  gtk_widget_queue_resize (widget);
  return G_SOURCE_REMOVE;
}

void
cpt_measure_again_soon (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, tick_cb, NULL, NULL);
}
