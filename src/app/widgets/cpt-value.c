#include "app/widgets/cpt-widgets.h"

#include <string.h>

#include "core/cpt-text.h"

struct _CptValue
{
  AdwBin parent_instance;
  GtkLabel *label;
  CptRecord *record;
  char *field;
  char *placeholder;
  gboolean wrap;
  gboolean whole;
  float xalign;
};

enum
{
  PROP_FIELD = 1,
  PROP_PLACEHOLDER,
  PROP_WRAP,
  PROP_WHOLE,
  PROP_XALIGN
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptValue, cpt_value, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

void
cpt_pill_set_tone (gpointer label, CptTone tone)
{
  static const char *const classes[] = { NULL,           "tone-neutral", "tone-progress", "tone-success",
                                         "tone-warning", "tone-danger",  "tone-alert" };

  cpt_widget_set_class (label, "pill-label", tone != CPT_TONE_NONE);
  for (guint i = CPT_TONE_NEUTRAL; i < G_N_ELEMENTS (classes); i++)
    cpt_widget_set_class (label, classes[i], i == tone);
}

/* An unknown status is a neutral pill among the others. */
static CptTone
get_tone (CptRecord *record, const CptField *field)
{
  if (field->kind != CPT_FIELD_CHOICE || !cpt_record_has (record, field->name))
    return CPT_TONE_NONE;

  const CptChoice *choice = cpt_choice_find (field->choices, cpt_record_get_text (record, field->name));
  return choice != NULL ? choice->tone : MIN (field->choices[0].tone, CPT_TONE_NEUTRAL);
}

/* A hyphen at the end of a line would pass for part of an e-mail address or an id, and "…0011226" is one
 * word. */
static void
restrict_breaks (GtkLabel *label)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  const char *text = gtk_label_get_text (label), *end = g_strrstr (text, " …");

  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  if (end != NULL)
    {
      PangoAttribute *whole = pango_attr_allow_breaks_new (FALSE);

      whole->start_index = end + 1 - text;
      whole->end_index = whole->start_index + strcspn (end + 1, " ");
      pango_attr_list_insert (attributes, whole);
    }
  gtk_label_set_attributes (label, attributes);
}

static void
update (CptValue *self)
{
  if (gtk_widget_has_css_class (GTK_WIDGET (self), "headline"))
    cpt_tell_tab (self);
  if (self->record == NULL)
    {
      gtk_label_set_text (self->label, "");
      cpt_pill_set_tone (self->label, CPT_TONE_NONE);
      return;
    }

  const CptField *field = cpt_record_get_field (self->record, self->field);
  const CptMoney *money =
      field->kind == CPT_FIELD_MONEY ? cpt_record_get_money (self->record, self->field) : NULL;
  g_autofree char *text = cpt_record_format_for_screen (self->record, self->field);
  CptTone tone = get_tone (self->record, field);
  PangoEllipsizeMode cut =
      field->flags & CPT_FIELD_TELLING_END ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END;
  gboolean is_figure = money != NULL || field->kind == CPT_FIELD_DATE || field->kind == CPT_FIELD_INSTANT;

  gtk_label_set_text (self->label, *text == '\0' && self->placeholder != NULL ? self->placeholder : text);
  if (self->wrap)
    restrict_breaks (self->label);
  /* A figure is never cut short, nor is a coloured status. A neutral one may be any text of the service. */
  gtk_label_set_ellipsize (self->label, is_figure || tone > CPT_TONE_NEUTRAL || self->wrap || self->whole
                                            ? PANGO_ELLIPSIZE_NONE
                                            : cut);
  gtk_label_set_wrap_mode (self->label, money != NULL ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);
  gtk_label_set_single_line_mode (self->label, !self->wrap);
  gtk_label_set_xalign (self->label, tone != CPT_TONE_NONE ? 0.5F : self->xalign);
  gtk_widget_set_halign (GTK_WIDGET (self->label), tone == CPT_TONE_NONE ? GTK_ALIGN_FILL
                                                   : self->xalign > 0.5F ? GTK_ALIGN_END
                                                                         : GTK_ALIGN_START);
  cpt_pill_set_tone (self->label, tone);
  cpt_widget_set_class (self->label, "numeric", is_figure || field->kind == CPT_FIELD_IBAN);
  cpt_widget_set_class (self->label, "credit",
                        money != NULL && money->minor > 0 && (field->flags & CPT_FIELD_SIGNED));
  cpt_widget_set_class (self->label, "personal", *text != '\0' && (field->flags & CPT_FIELD_PERSONAL));
  cpt_widget_set_class (self->label, "dim-label", *text == '\0');
}

CptRecord *
cpt_value_get_record (CptValue *self)
{
  return self->record;
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  cpt_record_view_follow (view, &CPT_VALUE (view)->record, record, CPT_VALUE (view)->field,
                          G_CALLBACK (update));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static gboolean
cpt_value_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  GtkLabel *label = CPT_VALUE (widget)->label;
  gboolean is_masked = gtk_widget_has_css_class (GTK_WIDGET (label), "personal") &&
                       gtk_widget_has_css_class (GTK_WIDGET (gtk_widget_get_root (widget)), "privacy");

  gtk_tooltip_set_text (tooltip, gtk_label_get_text (label));
  return !is_masked && pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

GtkWidget *
cpt_value_new (const char *field)
{
  return g_object_new (CPT_TYPE_VALUE, "field", field, NULL);
}

static void
cpt_value_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptValue *self = CPT_VALUE (object);

  if (id == PROP_FIELD)
    cpt_text_replace (&self->field, g_value_get_string (value));
  else if (id == PROP_PLACEHOLDER)
    cpt_text_replace (&self->placeholder, g_value_get_string (value));
  else if (id == PROP_WRAP)
    self->wrap = g_value_get_boolean (value);
  else if (id == PROP_WHOLE)
    self->whole = g_value_get_boolean (value);
  else
    self->xalign = g_value_get_float (value);
  /* Now and not with the record: the boxes around remember whether their height depends on their width. */
  gtk_label_set_wrap (self->label, self->wrap);
}

static void
cpt_value_finalize (GObject *object)
{
  CptValue *self = CPT_VALUE (object);

  g_clear_object (&self->record);
  g_clear_object (&self->label);
  g_free (self->field);
  g_free (self->placeholder);
  G_OBJECT_CLASS (cpt_value_parent_class)->finalize (object);
}

static void
cpt_value_class_init (CptValueClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cpt_value_set_property;
  object_class->finalize = cpt_value_finalize;
  GTK_WIDGET_CLASS (klass)->query_tooltip = cpt_value_query_tooltip;
  cpt_class_add_text_settings (object_class, PROP_FIELD, "field", "placeholder", NULL);
  g_object_class_install_property (object_class, PROP_WRAP,
                                   g_param_spec_boolean ("wrap", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_WHOLE,
                                   g_param_spec_boolean ("whole", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_XALIGN,
                                   g_param_spec_float ("xalign", NULL, NULL, 0, 1, 0, CPT_PARAM_SETTING));
}

static void
cpt_value_init (CptValue *self)
{
  self->label = g_object_ref_sink (
      g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->label));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
}
