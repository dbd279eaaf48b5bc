#include "app/widgets/cpt-measure.h"
#include "app/widgets/cpt-widgets.h"

#define DEFAULT_SPACING 6

struct _CptWrapBox
{
  GtkWidget parent_instance;
  int spacing;
};

typedef struct
{
  GtkWidget *child;
  int width;
  gboolean expands;
} Slot;

G_DEFINE_FINAL_TYPE (CptWrapBox, cpt_wrap_box, GTK_TYPE_WIDGET)

/* Returns: (transfer full) (element-type Slot): each at its natural width, or at @width if that is less. */
static GArray *
list_slots (GtkWidget *self, int width)
{
  GArray *slots = g_array_new (FALSE, FALSE, sizeof (Slot));

  for (GtkWidget *child = gtk_widget_get_first_child (self); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      Slot slot = { child, 0, gtk_widget_compute_expand (child, GTK_ORIENTATION_HORIZONTAL) };
      int least;

      if (!gtk_widget_should_layout (child))
        continue;
      gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &slot.width, NULL, NULL);
      slot.width = MAX (least, MIN (slot.width, width));
      g_array_append_val (slots, slot);
    }
  return slots;
}

/* Returns: how many of the @n_slots make the next line, whose spare room they have then shared. */
static guint
fill_line (CptWrapBox *self, Slot *slots, guint n_slots, int width)
{
  int spare = width - slots[0].width, n_expanding = slots[0].expands;
  guint length = 1;

  for (; length < n_slots && self->spacing + slots[length].width <= spare; length++)
    {
      spare -= self->spacing + slots[length].width;
      n_expanding += slots[length].expands;
    }
  for (guint i = 0; i < length && spare > 0; i++)
    if (slots[i].expands)
      slots[i].width += spare / n_expanding;
  return length;
}

/* @height: to share if there is one line; -1 only to measure. Returns: the height of all the lines. */
static int
lay_out (CptWrapBox *self, int width, int height)
{
  g_autoptr (GArray) slots = list_slots (GTK_WIDGET (self), width);
  int y = 0;

  for (guint first = 0, length; first < slots->len; first += length)
    {
      Slot *line = &g_array_index (slots, Slot, first);
      GtkAllocation box = { .y = y };

      length = fill_line (self, line, slots->len - first, width);
      box.height = length == slots->len ? MAX (height, 0) : 0;
      for (guint i = 0; i < length; i++)
        box.height = MAX (box.height, cpt_measure_least_height (line[i].child, line[i].width));
      for (guint i = 0; i < length && height >= 0; i++, box.x += box.width + self->spacing)
        {
          box.width = line[i].width;
          gtk_widget_size_allocate (line[i].child, &box, -1);
        }
      y += box.height + self->spacing;
    }
  return MAX (y - self->spacing, 0);
}

static void
cpt_wrap_box_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                      int *minimum_baseline, int *natural_baseline)
{
  CptWrapBox *self = CPT_WRAP_BOX (widget);
  g_autoptr (GArray) slots = list_slots (widget, G_MAXINT);
  int widest = 0, whole = 0;

  for (guint i = 0; i < slots->len; i++)
    {
      widest = MAX (widest, cpt_measure_least_width (g_array_index (slots, Slot, i).child));
      whole += g_array_index (slots, Slot, i).width + (i > 0 ? self->spacing : 0);
    }
  *minimum = widest;
  *natural = whole;
  if (orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = *natural = lay_out (self, for_size < 0 ? whole : for_size, -1);
}

static void
cpt_wrap_box_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  lay_out (CPT_WRAP_BOX (widget), width, height);
}

static GtkSizeRequestMode
cpt_wrap_box_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
cpt_wrap_box_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CPT_WRAP_BOX (object)->spacing = g_value_get_int (value);
}

static void
cpt_wrap_box_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL;)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (cpt_wrap_box_parent_class)->dispose (object);
}

static void
cpt_wrap_box_class_init (CptWrapBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = cpt_wrap_box_set_property;
  G_OBJECT_CLASS (klass)->dispose = cpt_wrap_box_dispose;
  widget_class->measure = cpt_wrap_box_measure;
  widget_class->size_allocate = cpt_wrap_box_size_allocate;
  widget_class->get_request_mode = cpt_wrap_box_get_request_mode;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), 1,
      g_param_spec_int ("spacing", NULL, NULL, 0, G_MAXINT, DEFAULT_SPACING, CPT_PARAM_SETTING));
  gtk_widget_class_set_css_name (widget_class, "wrapbox");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
cpt_wrap_box_init (CptWrapBox *self)
{
  self->spacing = DEFAULT_SPACING;
}
