#include "app/widgets/cpt-measure.h"
#include "app/widgets/cpt-widgets.h"

#define ANY_WIDTH (1 << 20)

struct _CptAdaptive
{
  AdwBin parent_instance;
  int narrow_below;
  gboolean is_narrow;
  int least_wide, least_narrow; /* what the child needed when it was last so */
  int width;
};

enum
{
  PROP_NARROW_BELOW = 1,
  PROP_NARROW,
  PROP_ORIENTATION
};

static guint resized_signal;

G_DEFINE_FINAL_TYPE (CptAdaptive, cpt_adaptive, ADW_TYPE_BIN)

gboolean
cpt_adaptive_is_narrow (CptAdaptive *self)
{
  return self->is_narrow;
}

static void
cpt_adaptive_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                      int *minimum_baseline, int *natural_baseline)
{
  CptAdaptive *self = CPT_ADAPTIVE (widget);
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));
  gboolean is_height = orientation == GTK_ORIENTATION_VERTICAL;

  /* Asked for no width in particular, a box that holds wrapping labels can answer less than for any. */
  int width = for_size >= 0 ? for_size : ANY_WIDTH;
  gtk_widget_measure (child, orientation, is_height ? MAX (width, cpt_measure_least_width (child)) : -1,
                      minimum, natural, NULL, NULL);
  if (!is_height && !self->is_narrow)
    *minimum = MIN (*minimum, self->least_narrow);
}

static void
set_narrow (CptAdaptive *self, gboolean is_narrow)
{
  if (is_narrow == self->is_narrow)
    return;
  self->is_narrow = is_narrow;
  g_object_notify (G_OBJECT (self), "narrow");
  g_object_notify (G_OBJECT (self), "orientation");
  cpt_measure_again_soon (GTK_WIDGET (self));
}

static void
cpt_adaptive_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  CptAdaptive *self = CPT_ADAPTIVE (widget);
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));

  /* What made it too wide may have gone, so it tries again. */
  if (self->is_narrow && cpt_measure_least_width (child) < self->least_narrow)
    self->least_wide = 0;
  set_narrow (self, width < self->narrow_below || (self->is_narrow && width < self->least_wide));
  if (!self->is_narrow)
    {
      self->least_wide = cpt_measure_least_width (child);
      set_narrow (self, width < self->least_wide);
    }
  if (self->is_narrow)
    self->least_narrow = cpt_measure_least_width (child);
  if (width != self->width)
    g_signal_emit (self, resized_signal, 0, self->width = width);
  cpt_measure_place (child, 0, width, height);
}

static GtkSizeRequestMode
cpt_adaptive_get_request_mode (GtkWidget *widget)
{
  return gtk_widget_get_request_mode (adw_bin_get_child (ADW_BIN (widget)));
}

static void
cpt_adaptive_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  gboolean is_narrow = CPT_ADAPTIVE (object)->is_narrow;

  if (id == PROP_NARROW)
    g_value_set_boolean (value, is_narrow);
  else
    g_value_set_enum (value, is_narrow ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
}

static void
cpt_adaptive_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CPT_ADAPTIVE (object)->narrow_below = g_value_get_int (value);
}

static void
cpt_adaptive_class_init (CptAdaptiveClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  const GParamFlags readable = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = cpt_adaptive_get_property;
  object_class->set_property = cpt_adaptive_set_property;
  widget_class->measure = cpt_adaptive_measure;
  widget_class->size_allocate = cpt_adaptive_size_allocate;
  widget_class->get_request_mode = cpt_adaptive_get_request_mode;
  g_object_class_install_property (
      object_class, PROP_NARROW_BELOW,
      g_param_spec_int ("narrow-below", NULL, NULL, 0, G_MAXINT, 0, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_NARROW,
                                   g_param_spec_boolean ("narrow", NULL, NULL, FALSE, readable));
  g_object_class_install_property (object_class, PROP_ORIENTATION,
                                   g_param_spec_enum ("orientation", NULL, NULL, GTK_TYPE_ORIENTATION,
                                                      GTK_ORIENTATION_HORIZONTAL, readable));
  resized_signal = g_signal_new ("resized", CPT_TYPE_ADAPTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
cpt_adaptive_init (CptAdaptive *self)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
}
