#include "app/widgets/cpt-widgets.h"

typedef struct
{
  CptRecord *record;
} CptDetailPrivate;

enum
{
  PROP_RECORD = 1
};

G_DEFINE_TYPE_WITH_PRIVATE (CptDetail, cpt_detail, ADW_TYPE_BIN)

static gboolean
hand_record (GtkWidget *widget, gpointer record)
{
  if (CPT_IS_RECORD_VIEW (widget))
    cpt_record_view_set_record (widget, record);
  return !CPT_IS_RECORD_VIEW (widget) && !CPT_IS_DETAIL (widget) && !CPT_IS_RECORD_LIST (widget);
}

void
cpt_detail_set_record (CptDetail *self, gpointer record)
{
  CptDetailPrivate *priv = cpt_detail_get_instance_private (self);
  gboolean changed = g_set_object (&priv->record, record);

  cpt_widget_walk (GTK_WIDGET (self), hand_record, record);
  if (changed)
    g_object_notify (G_OBJECT (self), "record");
}

gpointer
cpt_detail_get_record (CptDetail *self)
{
  return ((CptDetailPrivate *) cpt_detail_get_instance_private (self))->record;
}

GtkWidget *
cpt_summary_new (gpointer record, const char *const *fields)
{
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", 460,
                                  "css-classes", (const char *[]){ "card", "fields", NULL }, NULL);

  for (; *fields != NULL; fields++)
    gtk_box_append (GTK_BOX (card), cpt_field_row_new (*fields));
  cpt_widget_walk (card, hand_record, record);
  return card;
}

static void
cpt_detail_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_object (value, cpt_detail_get_record (CPT_DETAIL (object)));
}

static void
cpt_detail_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  cpt_detail_set_record (CPT_DETAIL (object), g_value_get_object (value));
}

static void
cpt_detail_dispose (GObject *object)
{
  CptDetailPrivate *priv = cpt_detail_get_instance_private (CPT_DETAIL (object));

  g_clear_object (&priv->record);
  G_OBJECT_CLASS (cpt_detail_parent_class)->dispose (object);
}

static void
cpt_detail_class_init (CptDetailClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = cpt_detail_get_property;
  object_class->set_property = cpt_detail_set_property;
  object_class->dispose = cpt_detail_dispose;
  g_object_class_install_property (
      object_class, PROP_RECORD,
      g_param_spec_object ("record", NULL, NULL, CPT_TYPE_RECORD, CPT_PARAM_FLAGS | G_PARAM_EXPLICIT_NOTIFY));
}

static void
cpt_detail_init (CptDetail *self)
{
}
