#include <glib/gi18n.h>

#include "app/widgets/cpt-field-line.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

#define TITLE_CHARACTERS 17

struct _CptFieldRow
{
  GtkBox parent_instance;
  GtkWidget *title_bin; /* (nullable): gives way to line */
  GtkWidget *line;      /* (nullable) */
  GtkWidget *title_label;
  GtkWidget *icon; /* (nullable) */
  GtkWidget *value;
  GtkWidget *copy_button;
  GtkWidget *link_button;
  CptRecord *record;
  char *field;
  char *title;
  char *link;
  char *link_field;
  gboolean show_empty;
};

enum
{
  PROP_FIELD = 1,
  PROP_TITLE,
  PROP_LINK,
  PROP_LINK_FIELD,
  PROP_ICON_NAME,
  PROP_SHOW_EMPTY
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptFieldRow, cpt_field_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static gboolean
is_figure (CptFieldRow *self)
{
  return gtk_orientable_get_orientation (GTK_ORIENTABLE (self)) == GTK_ORIENTATION_VERTICAL;
}

static const char *
get_link_id (CptFieldRow *self)
{
  return self->link != NULL
             ? cpt_record_get_text (self->record, self->link_field != NULL ? self->link_field : self->field)
             : NULL;
}

static void
copy_cb (CptFieldRow *self)
{
  gboolean is_text = cpt_field_holds_string (cpt_record_get_field (self->record, self->field));
  g_autofree char *text = is_text ? g_strdup (cpt_record_get_text (self->record, self->field))
                                  : cpt_record_format (self->record, self->field);

  cpt_copy (self, text);
}

static void
link_cb (CptFieldRow *self)
{
  cpt_open (self, self->link, get_link_id (self));
}

static void
show_button (CptFieldRow *self, GtkWidget **button, const char *icon, const char *name, GCallback clicked,
             gboolean shown)
{
  if (*button == NULL && shown)
    {
      *button = cpt_inline_button_new (icon, name);
      g_signal_connect_swapped (*button, "clicked", clicked, self);
      gtk_box_append (GTK_BOX (self), *button);
    }
  if (*button != NULL)
    gtk_widget_set_visible (*button, shown);
}

static void
update (CptFieldRow *self)
{
  const CptField *field = self->record != NULL ? cpt_record_get_field (self->record, self->field) : NULL;
  gboolean is_set = field != NULL && cpt_record_has (self->record, self->field);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          field != NULL && (is_set || self->show_empty ||
                                            cpt_record_get_unreadable (self->record, self->field) != NULL));
  if (field == NULL)
    return;

  const char *title = self->title != NULL ? self->title : cpt_field_get_label (field);
  gboolean copies = (field->flags & CPT_FIELD_IDENTIFIER) || field->kind == CPT_FIELD_IBAN ||
                    field->kind == CPT_FIELD_EMAIL || field->kind == CPT_FIELD_PHONE;
  /* Translators: %s is the label of a field, such as IBAN */
  g_autofree char *copy = g_strdup_printf (_ ("Copy: %s"), title);
  /* Translators: %s is the label of a field that names another record */
  g_autofree char *open = g_strdup_printf (_ ("Open: %s"), title);

  gtk_label_set_text (GTK_LABEL (self->title_label), title);
  if (self->line != NULL)
    cpt_field_line_set_unbroken (CPT_FIELD_LINE (self->line), copies);
  if (self->icon != NULL)
    {
      gtk_widget_set_tooltip_text (self->icon, title);
      cpt_widget_set_name (self->icon, title);
    }
  show_button (self, &self->copy_button, "edit-copy-symbolic", copy, G_CALLBACK (copy_cb),
               is_set && copies && !(field->flags & CPT_FIELD_SECRET));
  show_button (self, &self->link_button, "go-next-symbolic", open, G_CALLBACK (link_cb),
               get_link_id (self) != NULL);
  if (get_link_id (self) != NULL)
    {
      g_autofree char *location = g_strjoin ("/", self->link, get_link_id (self), NULL);

      cpt_link_set_location (self->link_button, location);
    }
}

/* A template has set the orientation and the icon by the time that the first record comes. */
static void
make_line (CptFieldRow *self)
{
  g_autoptr (GtkWidget) title = g_object_ref (self->title_label);
  g_autoptr (GtkWidget) value = g_object_ref (self->value);

  g_object_set (title, "width-chars", TITLE_CHARACTERS, "max-width-chars", TITLE_CHARACTERS, NULL);
  adw_bin_set_child (ADW_BIN (self->title_bin), NULL);
  gtk_box_remove (GTK_BOX (self), g_steal_pointer (&self->title_bin));
  gtk_box_remove (GTK_BOX (self), value);
  self->line = cpt_field_line_new (title, value);
  gtk_box_prepend (GTK_BOX (self), self->line);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptFieldRow *self = CPT_FIELD_ROW (view);

  if (self->line == NULL && self->icon == NULL && !is_figure (self))
    make_line (self);
  cpt_widget_set_class (self, "figure", is_figure (self));
  cpt_record_view_set_record (self->value, record);
  cpt_record_view_follow (self, &self->record, record, self->field, G_CALLBACK (update));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

GtkWidget *
cpt_field_row_new (const char *field)
{
  return g_object_new (CPT_TYPE_FIELD_ROW, "field", field, NULL);
}

static void
add_icon (CptFieldRow *self, const char *name)
{
  self->icon = g_object_new (GTK_TYPE_IMAGE, "icon-name", name, "valign", GTK_ALIGN_START, "margin-top", 4,
                             "margin-end", 4, NULL);
  gtk_widget_add_css_class (self->icon, "dim-label");
  gtk_widget_set_visible (self->title_bin, FALSE);
  gtk_box_prepend (GTK_BOX (self), self->icon);
}

static void
cpt_field_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptFieldRow *self = CPT_FIELD_ROW (object);
  char **texts[] = { [PROP_FIELD] = &self->field,
                     [PROP_TITLE] = &self->title,
                     [PROP_LINK] = &self->link,
                     [PROP_LINK_FIELD] = &self->link_field };

  if (id == PROP_SHOW_EMPTY)
    self->show_empty = g_value_get_boolean (value);
  else if (id == PROP_ICON_NAME)
    add_icon (self, g_value_get_string (value));
  else if (id >= PROP_FIELD && id <= PROP_LINK_FIELD)
    cpt_text_replace (texts[id], g_value_get_string (value));
  if (id == PROP_FIELD)
    g_object_set_property (G_OBJECT (self->value), "field", value);
}

static void
cpt_field_row_dispose (GObject *object)
{
  CptFieldRow *self = CPT_FIELD_ROW (object);

  if (self->record != NULL)
    g_signal_handlers_disconnect_by_data (self->record, self);
  g_clear_object (&self->record);
  g_clear_pointer (&self->field, g_free);
  g_clear_pointer (&self->title, g_free);
  g_clear_pointer (&self->link, g_free);
  g_clear_pointer (&self->link_field, g_free);
  G_OBJECT_CLASS (cpt_field_row_parent_class)->dispose (object);
}

static void
cpt_field_row_class_init (CptFieldRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cpt_field_row_set_property;
  object_class->dispose = cpt_field_row_dispose;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "title", "link", "link-field", "icon-name",
                               NULL);
  g_object_class_install_property (object_class, PROP_SHOW_EMPTY,
                                   g_param_spec_boolean ("show-empty", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "fieldrow");
}

static void
cpt_field_row_init (CptFieldRow *self)
{
  self->title_label = cpt_label_new (NULL, "dim-label");
  self->value = g_object_new (CPT_TYPE_VALUE, "wrap", TRUE, "hexpand", TRUE, "placeholder", "—", NULL);
  self->title_bin = g_object_new (ADW_TYPE_BIN, "child", self->title_label, NULL);
  gtk_widget_add_css_class (self->title_bin, "field-title");
  gtk_box_append (GTK_BOX (self), self->title_bin);
  gtk_box_append (GTK_BOX (self), self->value);
}
