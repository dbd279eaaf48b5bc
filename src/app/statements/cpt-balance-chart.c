#include "app/statements/cpt-balance-chart.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/cpt-widgets.h"

#define INSET 6.0

typedef struct
{
  int day; /* from the first */
  double value;
} Point;

struct _CptBalanceChart
{
  GtkBox parent_instance;
  GtkLabel *readout, *highest, *lowest, *first_day, *last_day;
  GtkDrawingArea *plot;
  GListModel *balances;
  GArray *points;
  guint low, high, current;
  double pointer_x;
};

G_DEFINE_FINAL_TYPE (CptBalanceChart, cpt_balance_chart, GTK_TYPE_BOX)

static const Point *
get_point (CptBalanceChart *self, guint index)
{
  return &g_array_index (self->points, Point, index);
}

static double
get_x (CptBalanceChart *self, guint index)
{
  return INSET + (gtk_widget_get_width (GTK_WIDGET (self->plot)) - 2 * INSET) * get_point (self, index)->day /
                     MAX (get_point (self, self->points->len - 1)->day, 1);
}

static double
get_y (CptBalanceChart *self, double value)
{
  double high = get_point (self, self->high)->value, span = high - get_point (self, self->low)->value;

  return INSET + (gtk_widget_get_height (GTK_WIDGET (self->plot)) - 2 * INSET) *
                     (span > 0 ? (high - value) / span : 0.5);
}

static void
draw_rule (cairo_t *cr, double y, int width)
{
  cairo_move_to (cr, 0, floor (y) + 0.5);
  cairo_rel_line_to (cr, width, 0);
  cairo_stroke (cr);
}

/* A balance holds until the next movement, so the line goes in steps. */
static void
trace (CptBalanceChart *self, cairo_t *cr)
{
  for (guint i = 0; i < self->points->len; i++)
    {
      cairo_line_to (cr, get_x (self, i), get_y (self, get_point (self, i > 0 ? i - 1 : 0)->value));
      cairo_line_to (cr, get_x (self, i), get_y (self, get_point (self, i)->value));
    }
}

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  CptBalanceChart *self = user_data;
  GdkRGBA ink = cpt_widget_get_color (area), rule = cpt_widget_get_color (self);

  if (self->points->len == 0)
    return;
  cairo_set_line_width (cr, 1);
  cairo_set_source_rgba (cr, rule.red, rule.green, rule.blue, 0.15);
  draw_rule (cr, INSET, width);
  draw_rule (cr, height - INSET, width);
  cairo_set_source_rgba (cr, rule.red, rule.green, rule.blue, 0.4);
  if (get_point (self, self->low)->value < 0 && get_point (self, self->high)->value > 0)
    draw_rule (cr, get_y (self, 0), width);
  cairo_move_to (cr, floor (get_x (self, self->current)) + 0.5, INSET);
  cairo_rel_line_to (cr, 0, height - 2 * INSET);
  cairo_stroke (cr);

  trace (self, cr);
  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_set_line_width (cr, 2);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke_preserve (cr);
  cairo_line_to (cr, get_x (self, self->points->len - 1), height - INSET);
  cairo_line_to (cr, INSET, height - INSET);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, 0.12);
  cairo_fill (cr);

  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_arc (cr, get_x (self, self->current), get_y (self, get_point (self, self->current)->value), 4.5, 0,
             2 * G_PI);
  cairo_fill (cr);
}

static char *
format_point (CptBalanceChart *self, guint index, const char *field)
{
  g_autoptr (CptDailyBalance) point = g_list_model_get_item (self->balances, index);

  return cpt_record_format (point, field);
}

static void
pick (CptBalanceChart *self, gint64 index)
{
  if (self->points->len == 0)
    return;
  self->current = CLAMP (index, 0, self->points->len - 1);

  g_autofree char *day = format_point (self, self->current, "date");
  g_autofree char *balance = format_point (self, self->current, "balance");
  g_autofree char *text = g_strdup_printf (_ ("%s: %s"), day, balance);
  gtk_label_set_text (self->readout, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->plot), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
}

static void
motion_cb (CptBalanceChart *self, double x, double y)
{
  guint nearest = 0;

  /* GTK repeats the position after each layout, which would undo what a key has just picked. */
  if (fabs (x - self->pointer_x) < 0.5)
    return;
  self->pointer_x = x;
  for (guint i = 1; i < self->points->len; i++)
    if (fabs (get_x (self, i) - x) < fabs (get_x (self, nearest) - x))
      nearest = i;
  pick (self, nearest);
}

static void
leave_cb (CptBalanceChart *self)
{
  pick (self, G_MAXINT);
}

static gboolean
key_cb (CptBalanceChart *self, guint key)
{
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    pick (self, (gint64) self->current + (key == GDK_KEY_Left ? -1 : 1));
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    pick (self, key == GDK_KEY_Home ? 0 : G_MAXINT);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
show_point (CptBalanceChart *self, GtkLabel *label, guint index, const char *field)
{
  g_autofree char *text = format_point (self, index, field);

  gtk_label_set_text (label, text);
}

void
cpt_balance_chart_set_balances (CptBalanceChart *self, GListModel *balances)
{
  CptDate first = 0;

  g_set_object (&self->balances, balances);
  g_array_set_size (self->points, 0);
  self->low = self->high = 0;
  for (guint i = 0; i < g_list_model_get_n_items (balances); i++)
    {
      g_autoptr (CptDailyBalance) day = g_list_model_get_item (balances, i);
      const CptMoney *balance = cpt_record_get_money (day, "balance");

      if (i == 0)
        first = cpt_record_get_date (day, "date");

      const Point point = { cpt_date_days_between (first, cpt_record_get_date (day, "date")),
                            (double) balance->minor / pow (10, balance->decimals) };
      g_array_append_val (self->points, point);
      if (point.value < get_point (self, self->low)->value)
        self->low = i;
      if (point.value > get_point (self, self->high)->value)
        self->high = i;
    }
  gtk_widget_set_visible (GTK_WIDGET (self), self->points->len > 0);
  if (self->points->len == 0)
    return;
  show_point (self, self->highest, self->high, "balance");
  show_point (self, self->lowest, self->low, "balance");
  show_point (self, self->first_day, 0, "date");
  show_point (self, self->last_day, self->points->len - 1, "date");
  leave_cb (self);
}

static void
cpt_balance_chart_finalize (GObject *object)
{
  g_clear_object (&CPT_BALANCE_CHART (object)->balances);
  g_array_unref (CPT_BALANCE_CHART (object)->points);
  G_OBJECT_CLASS (cpt_balance_chart_parent_class)->finalize (object);
}

static void
cpt_balance_chart_class_init (CptBalanceChartClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_balance_chart_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/balance-chart.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, readout);
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, highest);
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, lowest);
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, first_day);
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, last_day);
  gtk_widget_class_bind_template_child (widget_class, CptBalanceChart, plot);
  gtk_widget_class_bind_template_callback (widget_class, motion_cb);
  gtk_widget_class_bind_template_callback (widget_class, leave_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_cb);
}

static void
cpt_balance_chart_init (CptBalanceChart *self)
{
  self->points = g_array_new (FALSE, FALSE, sizeof (Point));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->plot, draw_cb, self, NULL);
}
