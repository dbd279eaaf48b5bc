#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

enum
{
  PROP_FIELD = 1,
  PROP_TITLE,
  PROP_EMPTY_TEXT,
  PROP_TITLE_FIELD,
  PROP_SUBTITLE_FIELDS,
  PROP_END_FIELDS,
  PROP_COPY_FIELD,

  PROP_ACTIVATABLE
};

struct _CptItemList
{
  GtkBox parent_instance;
  GtkWidget *heading;
  GtkWidget *empty;
  GtkListBox *rows;
  CptExportButton *export_button;
  GListModel *model;
  char *settings[PROP_ACTIVATABLE];
  gboolean activatable;
};

static guint activated_signal, locate_signal;

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptItemList, cpt_item_list, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
append_values (GtkWidget *box, const char *fields, CptRecord *item)
{
  g_auto (GStrv) names = g_strsplit (fields != NULL ? fields : "", " ", -1);

  for (char **name = names; *name != NULL; name++)
    if (cpt_record_has (item, *name) || cpt_record_get_unreadable (item, *name) != NULL)
      {
        GtkWidget *value = cpt_value_new (*name);

        cpt_record_view_set_record (value, item);
        gtk_box_append (GTK_BOX (box), value);
      }
}

static void
copy_cb (GtkWidget *button, gpointer user_data)
{
  cpt_copy (button, g_object_get_data (G_OBJECT (button), "text"));
}

static GtkWidget *
make_copy_button (CptRecord *item, const char *field)
{
  g_autofree char *name =
      g_strdup_printf (_ ("Copy: %s"), cpt_field_get_label (cpt_record_get_field (item, field)));
  GtkWidget *button = cpt_inline_button_new ("edit-copy-symbolic", name);

  g_object_set_data_full (G_OBJECT (button), "text", g_strdup (cpt_record_get_text (item, field)), g_free);
  g_signal_connect (button, "clicked", G_CALLBACK (copy_cb), NULL);
  return button;
}

static GtkWidget *
make_row (gpointer item, gpointer user_data)
{
  CptItemList *self = user_data;
  const char *copy_field = self->settings[PROP_COPY_FIELD];
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                   "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *subtitle = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, "activatable", self->activatable,
                                 "focusable", self->activatable, NULL);
  g_autofree char *name = cpt_record_format (item, self->settings[PROP_TITLE_FIELD]);
  g_autofree char *location = NULL;

  g_signal_emit (self, locate_signal, 0, item, &location);
  cpt_link_set_location (row, location);
  cpt_widget_set_name (row, name);
  gtk_widget_add_css_class (subtitle, "item-subtitle");
  append_values (texts, self->settings[PROP_TITLE_FIELD], item);
  append_values (subtitle, self->settings[PROP_SUBTITLE_FIELDS], item);
  gtk_box_append (GTK_BOX (texts), subtitle);
  gtk_box_append (GTK_BOX (line), texts);
  append_values (line, self->settings[PROP_END_FIELDS], item);
  if (copy_field != NULL && cpt_record_has (item, copy_field))
    gtk_box_append (GTK_BOX (line), make_copy_button (item, copy_field));
  if (self->activatable)
    gtk_box_append (GTK_BOX (line), gtk_image_new_from_icon_name ("go-next-symbolic"));
  return row;
}

static void
update (CptItemList *self)
{
  gboolean has_items = self->model != NULL && g_list_model_get_n_items (self->model) > 0;

  cpt_label_show (self->heading, self->settings[PROP_TITLE]);
  cpt_label_show (self->empty, has_items ? NULL : self->settings[PROP_EMPTY_TEXT]);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), has_items);
  cpt_export_button_offer (self->export_button, self->settings[PROP_TITLE] != NULL ? self->model : NULL,
                           self->settings[PROP_TITLE]);
  gtk_widget_set_visible (GTK_WIDGET (self),
                          has_items || (self->model != NULL && self->settings[PROP_EMPTY_TEXT] != NULL));
}

void
cpt_item_list_set_model (CptItemList *self, GListModel *model)
{
  if (self->model != NULL)
    g_signal_handlers_disconnect_by_data (self->model, self);
  g_set_object (&self->model, model);
  gtk_list_box_bind_model (self->rows, model, model != NULL ? make_row : NULL, self, NULL);
  if (model != NULL)
    g_signal_connect_object (model, "items-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptItemList *self = CPT_ITEM_LIST (view);

  if (self->settings[PROP_FIELD] != NULL)
    cpt_item_list_set_model (self, record != NULL ? cpt_record_get_list (record, self->settings[PROP_FIELD])
                                                  : NULL);
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
row_activated_cb (CptItemList *self, GtkListBoxRow *row)
{
  g_autoptr (CptRecord) item = g_list_model_get_item (self->model, gtk_list_box_row_get_index (row));

  g_signal_emit (self, activated_signal, 0, item);
}

static void
cpt_item_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptItemList *self = CPT_ITEM_LIST (object);

  if (id == PROP_ACTIVATABLE)
    self->activatable = g_value_get_boolean (value);
  else
    cpt_text_replace (&self->settings[id], g_value_get_string (value));
}

static void
cpt_item_list_dispose (GObject *object)
{
  CptItemList *self = CPT_ITEM_LIST (object);

  if (self->model != NULL)
    cpt_item_list_set_model (self, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (self->settings); i++)
    g_clear_pointer (&self->settings[i], g_free);
  G_OBJECT_CLASS (cpt_item_list_parent_class)->dispose (object);
}

static void
cpt_item_list_class_init (CptItemListClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cpt_item_list_set_property;
  object_class->dispose = cpt_item_list_dispose;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "title", "empty-text", "title-field",
                               "subtitle-fields", "end-fields", "copy-field", NULL);
  g_object_class_install_property (
      object_class, PROP_ACTIVATABLE,
      g_param_spec_boolean ("activatable", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  activated_signal = g_signal_new ("activated", CPT_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  locate_signal =
      g_signal_new ("locate", CPT_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_first_wins, NULL,
                    NULL, G_TYPE_STRING, 1, CPT_TYPE_RECORD);
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "itemlist");
}

static void
cpt_item_list_init (CptItemList *self)
{
  self->heading = cpt_label_new (NULL, "heading");
  self->empty = cpt_label_new (NULL, "dim-label");

  self->rows = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->rows), "boxed-list");
  g_signal_connect_swapped (self->rows, "row-activated", G_CALLBACK (row_activated_cb), self);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_box_append (GTK_BOX (self), cpt_export_heading_new (self->heading, &self->export_button));
  gtk_box_append (GTK_BOX (self), self->empty);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->rows));

  update (self);
}
