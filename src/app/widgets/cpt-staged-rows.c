#include "app/widgets/cpt-staged-rows.h"

#include "app/widgets/cpt-widgets.h"

#define ROW_HEIGHT 33
/* What the header bar and the column titles take at the least. */
#define HEADERS_HEIGHT 110
#define ROWS_A_FRAME 12
/* Past this many, a view builds no more until it is scrolled. */
#define ROWS_BUILT 216

static gboolean
painted_cb (gpointer slice)
{
  gtk_slice_list_model_set_size (slice, G_MAXUINT);
  return G_SOURCE_REMOVE;
}

static gboolean
window_painted_cb (gpointer slice)
{
  gtk_slice_list_model_set_size (slice, GPOINTER_TO_UINT (g_object_get_data (slice, "screenful")));
  return G_SOURCE_REMOVE;
}

static void
await_paint (GtkWidget *view, guint position, guint removed, guint added, GListModel *slice)
{
  if (g_list_model_get_n_items (slice) == 0)
    return;
  g_signal_handlers_disconnect_by_func (slice, await_paint, view);
  cpt_widget_call_after_paint (view, painted_cb, slice);
}

static gboolean
grow_cb (gpointer slice)
{
  guint size = gtk_slice_list_model_get_size (slice);

  gtk_slice_list_model_set_size (slice, size < ROWS_BUILT ? size + ROWS_A_FRAME : G_MAXUINT);
  return G_SOURCE_REMOVE;
}

/* Each step changes the rows, and so asks for the next. */
static void
await_paint_to_grow (GtkWidget *view, guint position, guint removed, guint added, GListModel *slice)
{
  if (g_list_model_get_n_items (slice) == gtk_slice_list_model_get_size (GTK_SLICE_LIST_MODEL (slice)))
    cpt_widget_call_after_paint (view, grow_cb, slice);
}

static guint
count_rows_in_sight (GtkWidget *view)
{
  GtkRoot *window = gtk_widget_get_root (view);
  int height = 0;

  if (window != NULL)
    {
      g_object_get (window, "default-height", &height, NULL);
      height = MAX (height, gtk_widget_get_height (GTK_WIDGET (window)));
    }
  return MAX (height - HEADERS_HEIGHT, ROW_HEIGHT) / ROW_HEIGHT;
}

GListModel *
cpt_staged_rows_new (GListModel *rows, GtkWidget *view, CptRowsPace pace)
{
  GtkRoot *window = gtk_widget_get_root (view);
  GdkFrameClock *clock = window != NULL ? gtk_widget_get_frame_clock (GTK_WIDGET (window)) : NULL;
  gboolean is_opening = window != NULL && (clock == NULL || gdk_frame_clock_get_frame_counter (clock) <= 0);
  guint screenful = count_rows_in_sight (view);
  GListModel *slice =
      G_LIST_MODEL (gtk_slice_list_model_new (g_object_ref (rows), 0, is_opening ? 0 : screenful));

  /* No row delays the window's own first frame. */
  g_object_set_data (G_OBJECT (slice), "screenful", GUINT_TO_POINTER (screenful));
  if (is_opening)
    cpt_widget_call_after_paint (view, window_painted_cb, slice);

  void (*await) (GtkWidget *, guint, guint, guint, GListModel *) =
      pace == CPT_ROWS_GRADUALLY ? await_paint_to_grow : await_paint;
  g_signal_connect_object (slice, "items-changed", G_CALLBACK (await), view, G_CONNECT_SWAPPED);
  await (view, 0, 0, 0, slice);
  return slice;
}
