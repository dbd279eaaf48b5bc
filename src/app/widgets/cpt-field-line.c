#include "app/widgets/cpt-field-line.h"

#define GAP 8

struct _CptFieldLine
{
  GtkWidget parent_instance;
  GtkWidget *title;
  GtkWidget *value;
  gboolean unbroken;
};

G_DEFINE_FINAL_TYPE (CptFieldLine, cpt_field_line, GTK_TYPE_WIDGET)

static int
get_least (GtkWidget *widget, GtkOrientation orientation, int for_size)
{
  int minimum;

  gtk_widget_measure (widget, orientation, for_size, &minimum, NULL, NULL, NULL);
  return minimum;
}

/* Returns: the height that both take. @width: -1 for as much as they like. */
static int
place (CptFieldLine *self, int width, GtkAllocation *title, GtkAllocation *value)
{
  int column = get_least (self->title, GTK_ORIENTATION_HORIZONTAL, -1) + GAP, narrowest, whole;

  gtk_widget_measure (self->value, GTK_ORIENTATION_HORIZONTAL, -1, &narrowest, &whole, NULL, NULL);
  width = width < 0 ? column + whole : MAX (width, column + narrowest);

  gboolean stacked = self->unbroken && column + whole > width;
  *title = (GtkAllocation){ .width = stacked ? width : column - GAP };
  *value = (GtkAllocation){ .x = stacked ? 0 : column, .width = stacked ? width : width - column };
  title->height = get_least (self->title, GTK_ORIENTATION_VERTICAL, title->width);
  value->height = get_least (self->value, GTK_ORIENTATION_VERTICAL, value->width);
  value->y = stacked ? title->height : 0;
  return MAX (title->height, value->y + value->height);
}

static void
cpt_field_line_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  CptFieldLine *self = CPT_FIELD_LINE (widget);
  GtkAllocation title, value;

  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      *minimum = *natural = place (self, for_size, &title, &value);
      return;
    }

  int column = get_least (self->title, orientation, -1) + GAP;
  gtk_widget_measure (self->value, orientation, -1, minimum, natural, NULL, NULL);
  *minimum += column;
  *natural += column;
}

static void
cpt_field_line_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  CptFieldLine *self = CPT_FIELD_LINE (widget);
  GtkAllocation title, value;
  int needed = place (self, width, &title, &value);

  if (value.y == 0)
    title.height = value.height = MAX (height, needed);
  gtk_widget_size_allocate (self->title, &title, -1);
  gtk_widget_size_allocate (self->value, &value, -1);
}

static GtkSizeRequestMode
cpt_field_line_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

GtkWidget *
cpt_field_line_new (GtkWidget *title, GtkWidget *value)
{
  CptFieldLine *self = g_object_new (CPT_TYPE_FIELD_LINE, "hexpand", TRUE, NULL);

  self->title = title;
  self->value = value;
  gtk_widget_set_parent (title, GTK_WIDGET (self));
  gtk_widget_set_parent (value, GTK_WIDGET (self));
  return GTK_WIDGET (self);
}

void
cpt_field_line_set_unbroken (CptFieldLine *self, gboolean unbroken)
{
  self->unbroken = unbroken;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
cpt_field_line_dispose (GObject *object)
{
  g_clear_pointer (&CPT_FIELD_LINE (object)->title, gtk_widget_unparent);
  g_clear_pointer (&CPT_FIELD_LINE (object)->value, gtk_widget_unparent);
  G_OBJECT_CLASS (cpt_field_line_parent_class)->dispose (object);
}

static void
cpt_field_line_class_init (CptFieldLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_field_line_dispose;
  widget_class->measure = cpt_field_line_measure;
  widget_class->size_allocate = cpt_field_line_size_allocate;
  widget_class->get_request_mode = cpt_field_line_get_request_mode;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
cpt_field_line_init (CptFieldLine *self)
{
}
