#include "app/widgets/cpt-layout.h"
#include "app/widgets/cpt-measure.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

/* Shares of the width are in thousandths. */
#define WHOLE 1000
#define LIST_SHARE 420
#define SHARE_STEP 80
#define DETAIL_WIDTH 700

struct _CptSplit
{
  GtkWidget parent_instance;
  GtkWidget *list, *detail, *handle;
  char *key;
  int detail_width;

  char *id;                     /* (nullable) */
  int share;                    /* the agent's; 0 for none */
  int least_list, least_detail; /* when each last showed */
  int drag_start;
  gboolean is_narrow, is_folded;
  gboolean wants_detail, was_picked, is_browsing;
};

enum
{
  PROP_KEY = 1,
  PROP_LIST,
  PROP_DETAIL,
  PROP_DETAIL_WIDTH
};

G_DEFINE_FINAL_TYPE (CptSplit, cpt_split, GTK_TYPE_WIDGET)

gboolean
cpt_split_is_open (CptSplit *self)
{
  return self->id != NULL;
}

static gboolean
has_one_pane (CptSplit *self)
{
  return self->id == NULL || self->is_narrow || self->is_folded;
}

gboolean
cpt_split_shows_list (CptSplit *self)
{
  return self->id == NULL || !self->wants_detail || !has_one_pane (self);
}

gboolean
cpt_split_can_go_back (CptSplit *self)
{
  return self->was_picked && !cpt_split_shows_list (self);
}

static gboolean
focus_rows (GtkWidget *widget, gpointer is_done)
{
  if (!*(gboolean *) is_done && CPT_IS_RECORD_LIST (widget))
    *(gboolean *) is_done = gtk_widget_grab_focus (widget);
  return !*(gboolean *) is_done && gtk_widget_get_mapped (widget);
}

/* @was_in: (nullable): the pane that held the focus. */
static void
keep_focus_in_view (CptSplit *self, GtkWidget *was_in)
{
  gboolean is_done = was_in == NULL || gtk_widget_get_visible (was_in);

  if (!is_done)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  if (was_in == self->detail)
    cpt_widget_walk (GTK_WIDGET (self), focus_rows, &is_done);
  if (!is_done)
    gtk_widget_child_focus (GTK_WIDGET (self), GTK_DIR_TAB_FORWARD);
}

static void
arrange (CptSplit *self)
{
  GtkWidget *was_in = cpt_widget_holds_focus (self) ? gtk_widget_get_focus_child (GTK_WIDGET (self)) : NULL;
  gboolean shows_list = cpt_split_shows_list (self);

  gtk_widget_set_visible (self->list, shows_list);
  gtk_widget_set_visible (self->detail, !shows_list || !has_one_pane (self));
  gtk_widget_set_visible (self->handle, !has_one_pane (self));
  keep_focus_in_view (self, was_in);
  cpt_tell_tab (self);
}

static gboolean
scroll_to_top (GtkWidget *widget, gpointer user_data)
{
  if (GTK_IS_SCROLLED_WINDOW (widget))
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (widget)), 0);
  return !GTK_IS_SCROLLED_WINDOW (widget);
}

void
cpt_split_show (CptSplit *self, const char *id)
{
  if (cpt_text_replace (&self->id, id) && scroll_to_top (self->detail, NULL))
    cpt_widget_walk (self->detail, scroll_to_top, NULL);
  self->wants_detail = id != NULL && !self->is_browsing;
  self->was_picked = FALSE;
  arrange (self);
}

void
cpt_split_turn_to (CptSplit *self, GtkWidget *descendant)
{
  self->wants_detail = descendant == self->detail || gtk_widget_is_ancestor (descendant, self->detail);
  arrange (self);
}

void
cpt_split_toggle_list (CptSplit *self)
{
  self->wants_detail = cpt_split_shows_list (self);
  if (!self->is_narrow)
    self->is_folded = self->wants_detail;
  cpt_layout_set (self->key, "folded", self->is_folded);
  arrange (self);
}

/* Returns: (transfer none) (nullable) */
static CptSplit *
find_for_list (GtkWidget *list)
{
  CptSplit *self = CPT_SPLIT (gtk_widget_get_ancestor (list, CPT_TYPE_SPLIT));

  return self != NULL && (list == self->list || gtk_widget_is_ancestor (list, self->list)) ? self : NULL;
}

void
cpt_split_set_browsing (GtkWidget *list, gboolean is_browsing)
{
  if (find_for_list (list) != NULL)
    find_for_list (list)->is_browsing = is_browsing;
}

void
cpt_split_pick (GtkWidget *list)
{
  CptSplit *self = find_for_list (list);

  if (self == NULL || self->id == NULL)
    return;
  self->was_picked = TRUE;
  cpt_split_turn_to (self, self->detail);
}

static int
get_list_width (CptSplit *self, int width)
{
  int wanted = self->share > 0 ? width * self->share / WHOLE
                               : MAX (width * LIST_SHARE / WHOLE, width - self->detail_width);

  return MAX (self->least_list, MIN (wanted, width - self->least_detail));
}

static void
set_list_width (CptSplit *self, int list_width)
{
  self->share = CLAMP (list_width * WHOLE / MAX (gtk_widget_get_width (GTK_WIDGET (self)), 1), 1, WHOLE);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
remember_share (CptSplit *self)
{
  cpt_layout_set (self->key, "share", self->share);
}

void
cpt_split_resize_list (CptSplit *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self)), now = get_list_width (self, width);

  if (has_one_pane (self))
    return;
  set_list_width (self, now < width - self->least_detail ? now + width * SHARE_STEP / WHOLE : 0);
  remember_share (self);
}

/* The gesture is the split's, since the handle moves under the pointer. */
static void
drag_began_cb (CptSplit *self, double x, double y, GtkGesture *drag)
{
  gboolean is_on_handle = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) == self->handle;

  self->drag_start = get_list_width (self, gtk_widget_get_width (GTK_WIDGET (self)));
  gtk_gesture_set_state (drag, is_on_handle ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
}

static void
dragged_cb (CptSplit *self, double x, double y)
{
  set_list_width (self, self->drag_start + (int) x);
}

/* The panes keep a least height that does not depend on which width they get. */
static void
cpt_split_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                   int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *const panes[] = { CPT_SPLIT (widget)->list, CPT_SPLIT (widget)->detail };

  *minimum = 0;
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    *minimum =
        MAX (*minimum, orientation == GTK_ORIENTATION_HORIZONTAL ? cpt_measure_least_width (panes[i])
                                                                 : cpt_measure_least_height (panes[i], 0));
  *natural = *minimum;
}

static void
fit (CptSplit *self, int width)
{
  if (gtk_widget_get_visible (self->list))
    self->least_list = cpt_measure_least_width (self->list);
  if (gtk_widget_get_visible (self->detail))
    self->least_detail = cpt_measure_least_width (self->detail) + 1;
  if (self->is_narrow == (width < self->least_list + self->least_detail))
    return;
  self->is_narrow = !self->is_narrow;
  arrange (self);
  cpt_measure_again_soon (GTK_WIDGET (self));
}

static void
cpt_split_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  CptSplit *self = CPT_SPLIT (widget);

  /* The first may bring a pane into view, which can only then be measured. */
  fit (self, width);
  fit (self, width);
  if (has_one_pane (self))
    {
      cpt_measure_place (cpt_split_shows_list (self) ? self->list : self->detail, 0, width, height);
      return;
    }

  int list_width = get_list_width (self, width);
  cpt_measure_place (self->list, 0, list_width, height);
  cpt_measure_place (self->detail, list_width + 1, width - list_width - 1, height);
  cpt_measure_place (self->handle, list_width, 0, height);
}

static void
cpt_split_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_split_parent_class)->map (widget);
  cpt_tell_tab (widget);
}

static void
cpt_split_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_split_parent_class)->unmap (widget);
  cpt_tell_tab (widget);
}

static void
cpt_split_compute_expand (GtkWidget *widget, gboolean *hexpand, gboolean *vexpand)
{
  *hexpand = *vexpand = TRUE;
}

static void
cpt_split_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptSplit *self = CPT_SPLIT (object);

  if (id == PROP_KEY)
    {
      cpt_text_replace (&self->key, g_value_get_string (value));
      self->share = cpt_layout_get (self->key, "share");
      self->is_folded = cpt_layout_get (self->key, "folded") != 0;
    }
  else if (id == PROP_DETAIL_WIDTH)
    self->detail_width = g_value_get_int (value);
  else if (id == PROP_LIST)
    {
      self->list = g_value_get_object (value);
      gtk_widget_insert_after (self->list, GTK_WIDGET (self), NULL);
    }
  else
    {
      self->detail = g_value_get_object (value);
      gtk_widget_set_visible (self->detail, FALSE);
      gtk_widget_insert_before (self->detail, GTK_WIDGET (self), self->handle);
    }
}

static void
cpt_split_dispose (GObject *object)
{
  CptSplit *self = CPT_SPLIT (object);

  g_clear_pointer (&self->list, gtk_widget_unparent);
  g_clear_pointer (&self->detail, gtk_widget_unparent);
  g_clear_pointer (&self->handle, gtk_widget_unparent);
  g_clear_pointer (&self->key, g_free);
  g_clear_pointer (&self->id, g_free);
  G_OBJECT_CLASS (cpt_split_parent_class)->dispose (object);
}

static void
cpt_split_class_init (CptSplitClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cpt_split_set_property;
  object_class->dispose = cpt_split_dispose;
  widget_class->measure = cpt_split_measure;
  widget_class->size_allocate = cpt_split_size_allocate;
  widget_class->compute_expand = cpt_split_compute_expand;
  widget_class->map = cpt_split_map;
  widget_class->unmap = cpt_split_unmap;
  cpt_class_add_text_settings (object_class, PROP_KEY, "key", NULL);
  g_object_class_install_property (
      object_class, PROP_LIST, g_param_spec_object ("list", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  g_object_class_install_property (
      object_class, PROP_DETAIL,
      g_param_spec_object ("detail", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  g_object_class_install_property (
      object_class, PROP_DETAIL_WIDTH,
      g_param_spec_int ("detail-width", NULL, NULL, 0, G_MAXINT, DETAIL_WIDTH, CPT_PARAM_SETTING));
  gtk_widget_class_set_css_name (widget_class, "split");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
cpt_split_init (CptSplit *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->detail_width = DETAIL_WIDTH;
  self->handle =
      g_object_new (GTK_TYPE_SEPARATOR, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  gtk_widget_set_cursor_from_name (self->handle, "col-resize");
  gtk_widget_set_parent (self->handle, GTK_WIDGET (self));
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_began_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (dragged_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (remember_share), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
}
