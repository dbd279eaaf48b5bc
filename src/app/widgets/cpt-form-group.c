#include "app/widgets/cpt-widgets.h"

struct _CptFormGroup
{
  GtkBox parent_instance;
  GtkWidget *heading;
  GtkWidget *half_line; /* (nullable): the last line, while it has room */
};

enum
{
  PROP_TITLE = 1
};

static void buildable_init (GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptFormGroup, cpt_form_group, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE, buildable_init))

static void
update_line (GtkWidget *line)
{
  gtk_widget_set_visible (line, gtk_widget_get_visible (gtk_widget_get_first_child (line)) ||
                                    gtk_widget_get_visible (gtk_widget_get_last_child (line)));
}

void
cpt_form_group_add (CptFormGroup *self, GtkWidget *child)
{
  GtkWidget *line = g_steal_pointer (&self->half_line);

  if (!CPT_IS_FORM_ROW (child) || cpt_form_row_is_wide (CPT_FORM_ROW (child)))
    {
      gtk_box_append (GTK_BOX (self), child);
      return;
    }
  if (line == NULL)
    {
      line = self->half_line = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);
      gtk_box_append (GTK_BOX (self), line);
    }
  gtk_box_append (GTK_BOX (line), child);
  g_signal_connect_object (child, "notify::visible", G_CALLBACK (update_line), line, G_CONNECT_SWAPPED);
  update_line (line);
}

static void
add_child (GtkBuildable *buildable, GtkBuilder *builder, GObject *child, const char *type)
{
  cpt_form_group_add (CPT_FORM_GROUP (buildable), GTK_WIDGET (child));
}

static void
buildable_init (GtkBuildableIface *iface)
{
  iface->add_child = add_child;
}

GtkWidget *
cpt_form_group_new (const char *title)
{
  return g_object_new (CPT_TYPE_FORM_GROUP, "title", title, NULL);
}

static void
cpt_form_group_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  cpt_label_show (CPT_FORM_GROUP (object)->heading, g_value_get_string (value));
}

static void
cpt_form_group_class_init (CptFormGroupClass *klass)
{
  G_OBJECT_CLASS (klass)->set_property = cpt_form_group_set_property;
  cpt_class_add_text_settings (G_OBJECT_CLASS (klass), PROP_TITLE, "title", NULL);
}

static void
cpt_form_group_init (CptFormGroup *self)
{
  self->heading = cpt_label_new (NULL, "title-4");
  gtk_widget_set_visible (self->heading, FALSE);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10, NULL);
  gtk_box_append (GTK_BOX (self), self->heading);
}
