#include "app/today/cpt-card-grid.h"

#define COLUMN_WIDTH 340
#define MOST_COLUMNS 4
#define GAP 12

struct _CptCardGrid
{
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE (CptCardGrid, cpt_card_grid, GTK_TYPE_WIDGET)

void
cpt_card_grid_append (CptCardGrid *self, GtkWidget *card)
{
  gtk_widget_set_parent (card, GTK_WIDGET (self));
}

static int
measure_column (GtkWidget *grid)
{
  int width = COLUMN_WIDTH;

  for (GtkWidget *card = gtk_widget_get_first_child (grid); card != NULL;
       card = gtk_widget_get_next_sibling (card))
    {
      int minimum;

      gtk_widget_measure (card, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
      width = MAX (width, minimum);
    }
  return width;
}

/* Returns: the height that the cards take. */
static int
arrange (GtkWidget *grid, int width, gboolean allocate)
{
  int fitting = (width + GAP) / (measure_column (grid) + GAP);
  int n_columns = CLAMP (fitting, 1, MOST_COLUMNS);
  int step = (width + GAP) / n_columns;
  int tops[MOST_COLUMNS] = { 0 };
  int height = 0, column = 0;

  for (GtkWidget *card = gtk_widget_get_first_child (grid); card != NULL;
       card = gtk_widget_get_next_sibling (card))
    {
      if (!gtk_widget_should_layout (card))
        continue;

      GtkAllocation place = { column * step, tops[column], step - GAP, 0 };
      gtk_widget_measure (card, GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL, NULL);
      if (allocate)
        gtk_widget_size_allocate (card, &place, -1);
      height = MAX (height, place.y + place.height);
      tops[column] += place.height + GAP;
      column = (column + 1) % n_columns;
    }
  return height;
}

static void
cpt_card_grid_measure (GtkWidget *grid, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                       int *minimum_baseline, int *natural_baseline)
{
  int column = measure_column (grid);

  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = *natural = column;
  else
    *minimum = *natural = for_size >= column ? arrange (grid, for_size, FALSE) : 0;
}

static void
cpt_card_grid_size_allocate (GtkWidget *grid, int width, int height, int baseline)
{
  arrange (grid, width, TRUE);
}

static GtkSizeRequestMode
cpt_card_grid_get_request_mode (GtkWidget *grid)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
cpt_card_grid_dispose (GObject *object)
{
  for (GtkWidget *card; (card = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL;)
    gtk_widget_unparent (card);
  G_OBJECT_CLASS (cpt_card_grid_parent_class)->dispose (object);
}

static void
cpt_card_grid_class_init (CptCardGridClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_card_grid_dispose;
  widget_class->measure = cpt_card_grid_measure;
  widget_class->size_allocate = cpt_card_grid_size_allocate;
  widget_class->get_request_mode = cpt_card_grid_get_request_mode;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
cpt_card_grid_init (CptCardGrid *self)
{
}
