#include <glib/gi18n.h>

#include "app/widgets/cpt-subrecord-line.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "record/cpt-record-summary.h"

struct _CptSubrecordList
{
  GtkBox parent_instance;
  GtkWidget *heading;
  CptExportButton *export_button;
  GtkWidget *empty;
  GtkWidget *lines;
  CptRecord *record;
  char *field;
  char *empty_text;
  gboolean linked;
};

enum
{
  PROP_FIELD = 1,
  PROP_EMPTY_TEXT,
  PROP_LINKED
};

static guint opened_signal, locate_signal;

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptSubrecordList, cpt_subrecord_list, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
open_cb (CptSubrecordList *self, GtkWidget *button)
{
  g_autoptr (CptRecord) item = g_object_ref (cpt_subrecord_line_get_item (button));

  g_signal_emit (self, opened_signal, 0, item);
}

/* A default of the service's has a name and nothing to open. */
static gboolean
leads_somewhere (CptRecord *item)
{
  return cpt_record_type_find_field (G_OBJECT_TYPE (item), "id") == NULL || cpt_record_has (item, "id");
}

static void
add_link (CptSubrecordList *self, GtkWidget *line, CptRecord *item)
{
  GtkWidget *button = cpt_subrecord_line_add_button (line, "go-next-symbolic", _ ("Open"));
  g_autofree char *location = NULL;

  g_signal_emit (self, locate_signal, 0, item, &location);
  cpt_link_set_location (button, location);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (open_cb), self);
}

static void
update (CptSubrecordList *self)
{
  g_autoptr (GListModel) items =
      self->record != NULL ? cpt_record_dup_children (self->record, self->field) : NULL;
  guint n_items = items != NULL ? g_list_model_get_n_items (items) : 0;

  cpt_subrecord_card_renew (&self->lines, self->empty, n_items > 0);
  gtk_widget_set_visible (GTK_WIDGET (self), n_items > 0 || (items != NULL && self->empty_text != NULL));
  cpt_label_show (self->empty, n_items == 0 ? self->empty_text : NULL);
  if (items == NULL)
    return;

  const CptField *field = cpt_record_get_field (self->record, self->field);
  cpt_label_show (self->heading, cpt_field_get_label (field));
  cpt_export_button_offer (self->export_button, field->kind == CPT_FIELD_LIST ? items : NULL,
                           cpt_field_get_label (field));
  for (guint i = 0; i < n_items; i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (items, i);
      GtkWidget *line = cpt_subrecord_line_new (item, (field->flags & CPT_FIELD_PERSONAL) != 0);

      if (self->linked && leads_somewhere (item))
        add_link (self, line, item);
      gtk_box_append (GTK_BOX (self->lines), line);
    }
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptSubrecordList *self = CPT_SUBRECORD_LIST (view);
  gboolean has_field =
      record != NULL && cpt_record_type_find_field (G_OBJECT_TYPE (record), self->field) != NULL;

  cpt_record_view_follow (self, &self->record, has_field ? record : NULL, self->field, G_CALLBACK (update));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
cpt_subrecord_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptSubrecordList *self = CPT_SUBRECORD_LIST (object);

  if (id == PROP_LINKED)
    self->linked = g_value_get_boolean (value);
  else
    cpt_text_replace (id == PROP_FIELD ? &self->field : &self->empty_text, g_value_get_string (value));
}

static void
cpt_subrecord_list_dispose (GObject *object)
{
  CptSubrecordList *self = CPT_SUBRECORD_LIST (object);

  if (self->record != NULL)
    g_signal_handlers_disconnect_by_data (self->record, self);
  g_clear_object (&self->record);
  g_clear_pointer (&self->field, g_free);
  g_clear_pointer (&self->empty_text, g_free);
  G_OBJECT_CLASS (cpt_subrecord_list_parent_class)->dispose (object);
}

static void
cpt_subrecord_list_class_init (CptSubrecordListClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cpt_subrecord_list_set_property;
  object_class->dispose = cpt_subrecord_list_dispose;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "empty-text", NULL);
  g_object_class_install_property (object_class, PROP_LINKED,
                                   g_param_spec_boolean ("linked", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  locate_signal =
      g_signal_new ("locate", CPT_TYPE_SUBRECORD_LIST, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_first_wins,
                    NULL, NULL, G_TYPE_STRING, 1, CPT_TYPE_RECORD);
  opened_signal = g_signal_new ("opened", CPT_TYPE_SUBRECORD_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, CPT_TYPE_RECORD);
}

static void
cpt_subrecord_list_init (CptSubrecordList *self)
{
  self->heading = cpt_label_new (NULL, "heading");
  self->empty = cpt_label_new (NULL, "dim-label");
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE, NULL);
  gtk_box_append (GTK_BOX (self), cpt_export_heading_new (self->heading, &self->export_button));
  gtk_box_append (GTK_BOX (self), self->empty);
}
