#include <glib/gi18n.h>

#include "app/widgets/cpt-subrecord-line.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "record/cpt-record-summary.h"

enum
{
  PROP_FIELD = 1,
  PROP_EMPTY_TEXT,
  PROP_FORM,
  PROP_SOURCE,
  PROP_TITLE,
  N_PROPS
};

typedef struct
{
  CptSubrecordPicker pick;
  GObject *user_data;
} Picker;

struct _CptSubrecordRow
{
  GtkBox parent_instance;
  GtkLabel *title_label;
  GtkButton *add_button;
  GtkLabel *empty;
  GtkWidget *lines;
  GtkLabel *problem;

  char *settings[N_PROPS];
  CptDraft *draft;
  const CptField *field;
  Picker picker;
  CptRecord *edited; /* (nullable): the item that the open form replaces */
};

static void draft_view_init (CptDraftViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptSubrecordRow, cpt_subrecord_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_DRAFT_VIEW, draft_view_init))

static gboolean
hand_picker (GtkWidget *widget, gpointer user_data)
{
  const Picker *picker = user_data;

  if (!CPT_IS_SUBRECORD_ROW (widget))
    return TRUE;
  CPT_SUBRECORD_ROW (widget)->picker.pick = picker->pick;
  g_set_object (&CPT_SUBRECORD_ROW (widget)->picker.user_data, picker->user_data);
  return FALSE;
}

void
cpt_subrecord_rows_set_picker (gpointer form, CptSubrecordPicker picker, gpointer user_data)
{
  cpt_widget_walk (form, hand_picker, &(Picker){ picker, user_data });
}

/* Sub-records are shared with the original, so one is replaced and never changed. Both: (nullable) */
static void
replace (CptSubrecordRow *self, CptRecord *old, CptRecord *item)
{
  CptRecord *record = cpt_draft_get_record (self->draft);
  g_autoptr (GListModel) items = cpt_record_dup_children (record, self->field->name);
  g_autoptr (GListStore) changed = g_list_store_new (CPT_TYPE_RECORD);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (CptRecord) present = g_list_model_get_item (items, i);

      if (present != old || item != NULL)
        g_list_store_append (changed, present != old ? present : item);
    }
  if (old == NULL)
    g_list_store_append (changed, item);

  /* The button that had the focus goes with its line. */
  gtk_widget_grab_focus (GTK_WIDGET (self->add_button));
  if (self->field->kind == CPT_FIELD_LIST)
    cpt_record_set_list (record, self->field->name, G_LIST_MODEL (changed));
  else
    cpt_record_set_record (record, self->field->name, item);
  cpt_draft_check_field (self->draft, self->field->name);
}

/* @item: (nullable). Returns: (transfer full) (nullable) */
static CptRecord *
dup_equal_item (CptSubrecordRow *self, CptRecord *item)
{
  g_autoptr (GListModel) items =
      cpt_record_dup_children (cpt_draft_get_record (self->draft), self->field->name);
  guint position;

  if (item == NULL || !g_list_store_find_with_equal_func (G_LIST_STORE (items), item,
                                                          (GEqualFunc) cpt_record_equal, &position))
    return NULL;
  return g_list_model_get_item (items, position);
}

void
cpt_subrecord_row_add (CptSubrecordRow *self, gpointer item)
{
  g_autoptr (CptRecord) twin = dup_equal_item (self, item);

  if (twin == NULL)
    replace (self, NULL, item);
}

static void
submit_cb (CptSubrecordRow *self, CptForm *form)
{
  g_autoptr (CptRecord) item = cpt_record_copy_folded (cpt_form_get_record (form));

  replace (self, self->edited, item);
  cpt_form_finish (form, NULL);
}

/* Also called when a saved draft is reopened. If the item that it was editing has changed since, the edited
 * one is added as a new item. */
static void
part_opened_cb (CptSubrecordRow *self)
{
  CptForm *form = cpt_form_new_from_resource (self->settings[PROP_FORM]);
  CptDraft *part = cpt_draft_get_part (self->draft);
  g_autoptr (CptRecord) original =
      cpt_draft_get_original (part) != NULL ? cpt_record_copy_folded (cpt_draft_get_original (part)) : NULL;

  if (self->edited == NULL)
    self->edited = dup_equal_item (self, original);
  cpt_widget_turn_to (GTK_WIDGET (self));
  cpt_subrecord_rows_set_picker (form, self->picker.pick, self->picker.user_data);
  g_signal_connect_object (form, "submit", G_CALLBACK (submit_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (form, "discarded", G_CALLBACK (cpt_draft_close_part), self->draft,
                           G_CONNECT_SWAPPED);
  cpt_form_present (form, self, part);
}

/* @item: (nullable): NULL for a new one. */
static void
open_form (CptSubrecordRow *self, CptRecord *item)
{
  /* A screen reader can press a button behind the form that is open. */
  if (cpt_draft_get_part (self->draft) != NULL)
    return;
  g_set_object (&self->edited, item);
  cpt_draft_open_part (self->draft, self->field->name, item);
}

void
cpt_subrecord_row_open_form (CptSubrecordRow *self)
{
  open_form (self, self->field->kind == CPT_FIELD_RECORD
                       ? cpt_record_get_record (cpt_draft_get_record (self->draft), self->field->name)
                       : NULL);
}

static void
add_cb (CptSubrecordRow *self)
{
  if (self->settings[PROP_SOURCE] != NULL)
    self->picker.pick (self, self->settings[PROP_SOURCE], self->picker.user_data);
  else
    cpt_subrecord_row_open_form (self);
}

static void
edit_cb (CptSubrecordRow *self, GtkWidget *button)
{
  open_form (self, cpt_subrecord_line_get_item (button));
}

static void
remove_cb (CptSubrecordRow *self, GtkWidget *button)
{
  replace (self, cpt_subrecord_line_get_item (button), NULL);
}

static const char *
get_title (CptSubrecordRow *self)
{
  return self->settings[PROP_TITLE] != NULL ? self->settings[PROP_TITLE] : cpt_field_get_label (self->field);
}

static void
update_button (CptSubrecordRow *self, gboolean has_items)
{
  const char *action = self->field->kind == CPT_FIELD_LIST   ? _ ("Add…")
                       : has_items                           ? _ ("Change…")
                       : self->settings[PROP_SOURCE] == NULL ? _ ("Add…")
                                                             : _ ("Choose…");
  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), get_title (self), action);

  gtk_label_set_text (GTK_LABEL (gtk_button_get_child (self->add_button)), action);
  cpt_widget_set_name (self->add_button, name);
}

static void
draft_changed_cb (CptSubrecordRow *self)
{
  g_autoptr (GListModel) items =
      cpt_record_dup_children (cpt_draft_get_record (self->draft), self->field->name);
  guint n_items = g_list_model_get_n_items (items);

  cpt_subrecord_card_renew (&self->lines, self->empty, n_items > 0);
  cpt_label_show (self->empty, n_items == 0 ? self->settings[PROP_EMPTY_TEXT] : NULL);
  update_button (self, n_items > 0);
  for (guint i = 0; i < n_items; i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (items, i);
      GtkWidget *line = cpt_subrecord_line_new (item, (self->field->flags & CPT_FIELD_PERSONAL) != 0);

      if (self->settings[PROP_FORM] != NULL && self->field->kind == CPT_FIELD_LIST)
        g_signal_connect_swapped (cpt_subrecord_line_add_button (line, "document-edit-symbolic", _ ("Edit")),
                                  "clicked", G_CALLBACK (edit_cb), self);
      g_signal_connect_swapped (cpt_subrecord_line_add_button (line, "user-trash-symbolic", _ ("Remove")),
                                "clicked", G_CALLBACK (remove_cb), self);
      gtk_box_append (GTK_BOX (self->lines), line);
    }
}

static void
problem_changed_cb (CptSubrecordRow *self)
{
  const CptProblem *problem = cpt_draft_get_problem (self->draft, self->field->name);

  cpt_label_show (self->problem, problem != NULL ? problem->message : NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->add_button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  problem != NULL ? problem->message : "", -1);
}

static void
set_draft (CptDraftView *view, CptDraft *draft)
{
  CptSubrecordRow *self = CPT_SUBRECORD_ROW (view);
  g_autofree char *changed = g_strconcat ("changed::", self->settings[PROP_FIELD], NULL);
  g_autofree char *part_opened = g_strconcat ("part-opened::", self->settings[PROP_FIELD], NULL);
  g_autofree char *problem_changed = g_strconcat ("problem-changed::", self->settings[PROP_FIELD], NULL);

  self->draft = g_object_ref (draft);
  self->field = cpt_record_get_field (cpt_draft_get_record (draft), self->settings[PROP_FIELD]);
  gtk_label_set_text (self->title_label, get_title (self));
  gtk_widget_set_visible (GTK_WIDGET (self), cpt_draft_is_writable (draft, self->field->name));
  g_signal_connect_object (draft, changed, G_CALLBACK (draft_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, problem_changed, G_CALLBACK (problem_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, part_opened, G_CALLBACK (part_opened_cb), self, G_CONNECT_SWAPPED);
  draft_changed_cb (self);
  problem_changed_cb (self);
}

static const char *
get_field (CptDraftView *view)
{
  return CPT_SUBRECORD_ROW (view)->settings[PROP_FIELD];
}

static void
draft_view_init (CptDraftViewInterface *iface)
{
  iface->set_draft = set_draft;
  iface->get_field = get_field;
}

static void
cpt_subrecord_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  cpt_text_replace (&CPT_SUBRECORD_ROW (object)->settings[id], g_value_get_string (value));
}

static void
cpt_subrecord_row_dispose (GObject *object)
{
  CptSubrecordRow *self = CPT_SUBRECORD_ROW (object);

  if (self->draft != NULL)
    g_signal_handlers_disconnect_by_data (self->draft, self);
  g_clear_object (&self->draft);
  g_clear_object (&self->edited);
  g_clear_object (&self->picker.user_data);
  for (guint i = 0; i < N_PROPS; i++)
    g_clear_pointer (&self->settings[i], g_free);
  G_OBJECT_CLASS (cpt_subrecord_row_parent_class)->dispose (object);
}

static void
cpt_subrecord_row_class_init (CptSubrecordRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cpt_subrecord_row_set_property;
  object_class->dispose = cpt_subrecord_row_dispose;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "empty-text", "form", "source", "title",
                               NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/subrecord-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSubrecordRow, title_label);
  gtk_widget_class_bind_template_child (widget_class, CptSubrecordRow, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptSubrecordRow, empty);
  gtk_widget_class_bind_template_child (widget_class, CptSubrecordRow, problem);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
}

static void
cpt_subrecord_row_init (CptSubrecordRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
