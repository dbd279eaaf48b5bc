#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

struct _CptFormRow
{
  GtkBox parent_instance;
  GtkLabel *title_label;
  GtkLabel *counter;
  GtkBox *line;
  GtkWidget *problem_line;
  GtkImage *problem_icon;
  GtkLabel *problem;
  GtkButton *correction;
  GtkLabel *hint;

  GtkWidget *control;
  GtkWidget *focus; /* the part of the control that takes it */
  CptDraft *draft;
  const CptField *field;
  char *name;
  char *title;
  char *none_label;
  gboolean wide;
  gboolean syncing;
};

enum
{
  PROP_FIELD = 1,
  PROP_TITLE,
  PROP_NONE_LABEL,
  PROP_WIDE,
  PROP_COUNTER,
  PROP_SUFFIX
};

static void draft_view_init (CptDraftViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptFormRow, cpt_form_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_DRAFT_VIEW, draft_view_init))

static GtkTextBuffer *
get_buffer (CptFormRow *self)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (self->focus));
}

static char *
read_control (CptFormRow *self)
{
  char *text = NULL;

  if (CPT_IS_CHOOSER (self->control))
    return g_strdup (cpt_chooser_get_value (CPT_CHOOSER (self->control)));
  if (GTK_IS_CHECK_BUTTON (self->control))
    return g_strdup (gtk_check_button_get_active (GTK_CHECK_BUTTON (self->control)) ? "true" : "false");
  g_object_get (GTK_IS_TEXT_VIEW (self->focus) ? (gpointer) get_buffer (self) : self->control, "text", &text,
                NULL);
  return text;
}

static void
update_counter (CptFormRow *self, const char *text)
{
  g_autofree char *clean = cpt_text_clean (text);
  g_autofree char *count = g_strdup_printf ("%ld / %u", g_utf8_strlen (clean, -1), self->field->max_length);

  gtk_label_set_text (self->counter, count);
  cpt_widget_set_class (self->counter, "error", (gulong) g_utf8_strlen (clean, -1) > self->field->max_length);
}

static void
draft_changed_cb (CptFormRow *self)
{
  g_autofree char *text = cpt_draft_dup_text (self->draft, self->name);
  CptRecord *record = cpt_draft_get_record (self->draft);

  update_counter (self, text);
  if (self->syncing)
    return;
  self->syncing = TRUE;
  if (CPT_IS_CHOOSER (self->control))
    cpt_chooser_set_value (CPT_CHOOSER (self->control), cpt_record_get_text (record, self->name));
  else if (GTK_IS_CHECK_BUTTON (self->control))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->control),
                                 cpt_record_get_boolean (record, self->name));
  else
    g_object_set (GTK_IS_TEXT_VIEW (self->focus) ? (gpointer) get_buffer (self) : self->control, "text", text,
                  NULL);
  self->syncing = FALSE;
}

static void
control_changed_cb (CptFormRow *self)
{
  if (self->syncing)
    return;

  g_autofree char *text = read_control (self);
  self->syncing = TRUE;
  cpt_draft_set_text (self->draft, self->name, text);
  self->syncing = FALSE;
  if (!GTK_IS_EDITABLE (self->control) && !GTK_IS_TEXT_VIEW (self->focus))
    cpt_draft_check_field (self->draft, self->name);
}

static void
problem_changed_cb (CptFormRow *self)
{
  const CptProblem *problem = cpt_draft_get_problem (self->draft, self->name);
  const char *lock = cpt_draft_get_lock_reason (self->draft, self->name);
  const char *hint = lock != NULL ? lock : self->field->hint != NULL ? cpt_translate (self->field->hint) : "";
  gboolean blocks = problem != NULL && problem->blocks;
  g_autofree char *correction = problem != NULL && problem->correction != NULL
                                    ? g_strdup_printf (_ ("Use “%s”"), problem->correction)
                                    : NULL;

  gtk_widget_set_visible (self->problem_line, problem != NULL);
  gtk_label_set_text (self->problem, problem != NULL ? problem->message : "");
  gtk_image_set_from_icon_name (self->problem_icon,
                                blocks ? "dialog-error-symbolic" : "dialog-warning-symbolic");
  /* A problem may quote what was typed. */
  gboolean is_personal = gtk_widget_has_css_class (self->control, "personal");
  cpt_widget_set_class (self->problem, "personal",
                        is_personal && problem != NULL &&
                            g_regex_match_simple ("[“«@]", problem->message, 0, 0));
  cpt_widget_set_class (self->correction, "personal", is_personal);
  cpt_widget_set_class (self, "refused", blocks);
  cpt_widget_set_class (self, "warned", problem != NULL && !blocks);
  gtk_widget_set_visible (GTK_WIDGET (self->correction), correction != NULL);
  if (correction != NULL)
    {
      gtk_button_set_label (self->correction, correction);
      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (self->correction)), PANGO_ELLIPSIZE_END);
    }
  cpt_label_show (self->hint, problem == NULL ? hint : NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->focus), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  problem != NULL ? problem->message : hint, -1);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->focus), GTK_ACCESSIBLE_STATE_INVALID,
                               blocks ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

static void
correct_cb (CptFormRow *self)
{
  const CptProblem *problem = cpt_draft_get_problem (self->draft, self->name);
  g_autofree char *correction = problem != NULL ? g_strdup (problem->correction) : NULL;

  gtk_widget_grab_focus (self->focus);
  if (correction != NULL)
    cpt_draft_set_text (self->draft, self->name, correction);
}

/* The window itself losing the focus is not leaving the field. */
static void
left_cb (CptFormRow *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (self->draft != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)) &&
      (gtk_window_is_active (GTK_WINDOW (root)) || !cpt_widget_holds_focus (self)))
    cpt_draft_check_field (self->draft, self->name);
}

static void
take_chooser (CptFormRow *self, CptChooser *chooser)
{
  self->control = GTK_WIDGET (chooser);
  self->focus = cpt_chooser_get_button (chooser);
  g_signal_connect_swapped (chooser, "chosen", G_CALLBACK (control_changed_cb), self);
}

CptChooser *
cpt_form_row_use_chooser (CptFormRow *self)
{
  take_chooser (self, g_object_new (CPT_TYPE_CHOOSER, "none-label", self->none_label, NULL));
  return CPT_CHOOSER (self->control);
}

static void
make_chooser (CptFormRow *self)
{
  const char *none_label = self->none_label != NULL ? self->none_label : _ ("Not set");
  CptChooser *chooser =
      g_object_new (CPT_TYPE_CHOOSER, "open", (self->field->flags & CPT_FIELD_OPEN) != 0, "none-label",
                    self->field->flags & CPT_FIELD_REQUIRED ? NULL : none_label, NULL);

  if (self->field->kind == CPT_FIELD_COUNTRY)
    cpt_chooser_add_countries (chooser);
  else
    cpt_chooser_add_choices (chooser, self->field->choices);
  take_chooser (self, chooser);
}

static void
make_entry (CptFormRow *self)
{
  static const GtkInputPurpose purposes[CPT_FIELD_LIST + 1] = { [CPT_FIELD_EMAIL] = GTK_INPUT_PURPOSE_EMAIL,
                                                                [CPT_FIELD_PHONE] = GTK_INPUT_PURPOSE_PHONE,
                                                                [CPT_FIELD_MONEY] =
                                                                    GTK_INPUT_PURPOSE_NUMBER };
  gboolean is_date = self->field->kind == CPT_FIELD_DATE || self->field->kind == CPT_FIELD_INSTANT;

  self->control = self->focus =
      g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "truncate-multiline", TRUE, "width-chars", 6,
                    "input-purpose", purposes[self->field->kind], "input-hints",
                    self->field->flags & CPT_FIELD_SECRET ? GTK_INPUT_HINT_PRIVATE : GTK_INPUT_HINT_NONE,
                    "placeholder-text", is_date ? _ ("dd/mm/yyyy") : NULL, NULL);
  g_signal_connect_swapped (self->control, "changed", G_CALLBACK (control_changed_cb), self);
}

static void
make_control (CptFormRow *self, const char *title)
{
  if (self->field->kind == CPT_FIELD_CHOICE || self->field->kind == CPT_FIELD_COUNTRY)
    make_chooser (self);
  else if (self->field->kind == CPT_FIELD_BOOLEAN)
    {
      self->control = self->focus = gtk_check_button_new_with_label (title);
      gtk_label_set_wrap (GTK_LABEL (gtk_widget_get_last_child (self->control)), TRUE);
      gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->title_label)), FALSE);
      g_signal_connect_swapped (self->control, "toggled", G_CALLBACK (control_changed_cb), self);
    }
  else if (self->field->flags & CPT_FIELD_MULTILINE)
    {
      self->focus =
          g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, NULL);
      self->control =
          g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->focus, "height-request", 76, NULL);
      cpt_widget_save_on_ctrl_enter (self->control, "form.submit");
      g_signal_connect_object (get_buffer (self), "changed", G_CALLBACK (control_changed_cb), self,
                               G_CONNECT_SWAPPED);
    }
  else if (self->control == NULL)
    make_entry (self);

  gtk_widget_set_hexpand (self->control, TRUE);
  cpt_widget_set_name (self->focus, title);
  cpt_widget_set_class (self->control, "personal",
                        (self->field->flags & (CPT_FIELD_PERSONAL | CPT_FIELD_SECRET)) != 0);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->focus), GTK_ACCESSIBLE_PROPERTY_REQUIRED,
                                  (self->field->flags & CPT_FIELD_REQUIRED) != 0, -1);
  gtk_box_prepend (self->line, self->control);
}

static void
set_draft (CptDraftView *view, CptDraft *draft)
{
  CptFormRow *self = CPT_FORM_ROW (view);
  g_autofree char *changed = g_strconcat ("changed::", self->name, NULL);
  g_autofree char *problem_changed = g_strconcat ("problem-changed::", self->name, NULL);

  self->draft = g_object_ref (draft);
  self->field = cpt_record_get_field (cpt_draft_get_record (draft), self->name);

  const char *title = self->title != NULL ? self->title : cpt_field_get_label (self->field);
  gtk_label_set_text (self->title_label, title);
  make_control (self, title);
  if (!cpt_draft_is_writable (draft, self->name))
    gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->line), cpt_draft_get_lock_reason (draft, self->name) == NULL);
  g_signal_connect_object (draft, changed, G_CALLBACK (draft_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, problem_changed, G_CALLBACK (problem_changed_cb), self, G_CONNECT_SWAPPED);
  draft_changed_cb (self);
  problem_changed_cb (self);
}

static const char *
get_field (CptDraftView *view)
{
  return CPT_FORM_ROW (view)->name;
}

static void
draft_view_init (CptDraftViewInterface *iface)
{
  iface->set_draft = set_draft;
  iface->get_field = get_field;
}

gboolean
cpt_form_row_is_wide (CptFormRow *self)
{
  return self->wide;
}

static gboolean
cpt_form_row_grab_focus (GtkWidget *widget)
{
  GtkWidget *focus = CPT_FORM_ROW (widget)->focus;

  return focus != NULL && gtk_widget_grab_focus (focus);
}

static void
cpt_form_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptFormRow *self = CPT_FORM_ROW (object);

  if (id == PROP_FIELD)
    cpt_text_replace (&self->name, g_value_get_string (value));
  else if (id == PROP_TITLE)
    cpt_text_replace (&self->title, g_value_get_string (value));
  else if (id == PROP_NONE_LABEL)
    cpt_text_replace (&self->none_label, g_value_get_string (value));
  else if (id == PROP_WIDE)
    self->wide = g_value_get_boolean (value);
  else if (id == PROP_COUNTER)
    gtk_widget_set_visible (GTK_WIDGET (self->counter), g_value_get_boolean (value));
  else
    gtk_box_append (self->line, g_value_get_object (value));
}

static void
cpt_form_row_dispose (GObject *object)
{
  CptFormRow *self = CPT_FORM_ROW (object);

  if (self->draft != NULL)
    g_signal_handlers_disconnect_by_data (self->draft, self);
  self->syncing = TRUE;
  g_clear_object (&self->draft);
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->title, g_free);
  g_clear_pointer (&self->none_label, g_free);
  G_OBJECT_CLASS (cpt_form_row_parent_class)->dispose (object);
}

static void
cpt_form_row_class_init (CptFormRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cpt_form_row_set_property;
  object_class->dispose = cpt_form_row_dispose;
  widget_class->grab_focus = cpt_form_row_grab_focus;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "title", "none-label", NULL);
  g_object_class_install_property (object_class, PROP_WIDE,
                                   g_param_spec_boolean ("wide", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_COUNTER,
                                   g_param_spec_boolean ("counter", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (
      object_class, PROP_SUFFIX,
      g_param_spec_object ("suffix", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));

  gtk_widget_class_set_css_name (widget_class, "formrow");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/form-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, title_label);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, counter);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, line);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, problem_line);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, problem_icon);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, problem);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, correction);
  gtk_widget_class_bind_template_child (widget_class, CptFormRow, hint);
  gtk_widget_class_bind_template_callback (widget_class, correct_cb);
  gtk_widget_class_bind_template_callback (widget_class, left_cb);
}

static void
cpt_form_row_init (CptFormRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
