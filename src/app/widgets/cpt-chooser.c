#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "net/cpt-institution.h"

#define SEARCH_FROM 10

enum
{
  PROP_TITLE = 1,
  PROP_NONE_LABEL,
  PROP_PLACEHOLDER,
  PROP_OPEN
};

typedef struct
{
  char *value;
  char *label;
} Option;

typedef enum
{
  MATCH_EXACT,
  MATCH_START,
  MATCH_WITHIN,
  MATCH_NONE
} Match;

struct _CptChooser
{
  AdwBin parent_instance;
  GtkWidget *button;
  GtkLabel *label;
  GtkPopover *popover; /* made on first use */
  GtkWidget *search;
  GtkWidget *buttons;
  GtkViewport *still; /* (nullable): kept from scrolling while the popover shows */
  GArray *options;
  char *settings[PROP_OPEN];
  gboolean open;
  gboolean lists_countries;
  char *value;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (CptChooser, cpt_chooser, ADW_TYPE_BIN)

static void
clear_option (gpointer data)
{
  g_free (((Option *) data)->value);
  g_free (((Option *) data)->label);
}

static char *
describe_value (CptChooser *self)
{
  if (self->value == NULL)
    return g_strdup (
        self->settings[self->settings[PROP_PLACEHOLDER] != NULL ? PROP_PLACEHOLDER : PROP_NONE_LABEL]);
  for (guint i = 0; i < self->options->len; i++)
    if (g_str_equal (g_array_index (self->options, Option, i).value, self->value))
      return g_strdup (g_array_index (self->options, Option, i).label);
  return self->lists_countries ? cpt_country_name (self->value)
                               : cpt_choice_format (&(CptChoice){ NULL }, self->value);
}

static void
update_label (CptChooser *self)
{
  g_autofree char *text = describe_value (self);

  gtk_label_set_text (self->label, text != NULL ? text : _ ("Choose…"));
  cpt_widget_set_class (self->label, "dim-label", text == NULL);
  cpt_widget_set_class (self, "has-value", self->value != NULL);
}

void
cpt_chooser_set_value (CptChooser *self, const char *value)
{
  cpt_text_replace (&self->value, cpt_text_is_empty (value) ? NULL : value);
  update_label (self);
}

const char *
cpt_chooser_get_value (CptChooser *self)
{
  return self->value;
}

GtkWidget *
cpt_chooser_get_button (CptChooser *self)
{
  return self->button;
}

void
cpt_chooser_add (CptChooser *self, const char *value, const char *label)
{
  g_array_append_vals (self->options, &(Option){ g_strdup (value), g_strdup (label) }, 1);
  if (g_strcmp0 (value, self->value) == 0)
    update_label (self);
}

void
cpt_chooser_add_choices (CptChooser *self, const CptChoice *choices)
{
  for (const CptChoice *choice = choices; choice->word != NULL; choice++)
    cpt_chooser_add (self, choice->word, cpt_translate (choice->label));
}

void
cpt_chooser_add_countries (CptChooser *self)
{
  self->lists_countries = TRUE;
}

void
cpt_chooser_clear (CptChooser *self)
{
  g_array_set_size (self->options, 0);
}

void
cpt_chooser_set_records (CptChooser *self, GListModel *records)
{
  cpt_chooser_clear (self);
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);
      g_autofree char *name = cpt_record_format (record, "name");

      cpt_chooser_add (self, cpt_record_get_text (record, "id"), name);
    }
  update_label (self);
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return cpt_collate (((const Option *) a)->label, ((const Option *) b)->label);
}

static void
list_countries (CptChooser *self)
{
  CptDesk *desk = cpt_widget_get_desk (self);
  const char *home =
      desk != NULL ? cpt_countries[cpt_institution_get_country (cpt_desk_get_profile (desk))].wire : NULL;

  for (const char *const *code = cpt_country_codes (); *code != NULL; code++)
    {
      g_autofree char *name = cpt_country_name (*code);

      if (g_strcmp0 (*code, home) != 0)
        cpt_chooser_add (self, *code, name);
    }
  g_array_sort (self->options, compare_labels);
  if (home != NULL)
    g_array_prepend_vals (self->options, &(Option){ g_strdup (home), cpt_country_name (home) }, 1);
}

static void
option_clicked_cb (CptChooser *self, GObject *button)
{
  cpt_chooser_set_value (self, g_object_get_data (button, "value"));
  gtk_popover_popdown (self->popover);
  g_signal_emit (self, chosen_signal, 0);
}

static void
add_button (CptChooser *self, const char *value, const char *text)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", 60, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);

  cpt_widget_set_name (button, text);
  cpt_widget_set_class (button, "current", g_strcmp0 (value, self->value) == 0);
  g_object_set_data_full (G_OBJECT (button), "value", g_strdup (value), g_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (option_clicked_cb), self);
  gtk_box_append (GTK_BOX (self->buttons), button);
}

static Match
match_option (const Option *option, const char *typed)
{
  g_autofree char *key = cpt_text_key (option->label);
  g_autofree char *typed_key = cpt_text_key (typed);

  if (*typed != '\0' && (g_str_equal (key, typed_key) || g_ascii_strcasecmp (option->value, typed) == 0))
    return MATCH_EXACT;
  if (!cpt_text_matches (option->label, typed))
    return MATCH_NONE;
  return g_str_has_prefix (key, typed_key) ? MATCH_START : MATCH_WITHIN;
}

/* Enter takes the first button, so the best match goes there. */
static void
fill (CptChooser *self)
{
  g_autofree char *typed = cpt_text_clean (gtk_editable_get_text (GTK_EDITABLE (self->search)));
  const guint n_options = self->options->len;
  g_autofree Match *matches = g_new (Match, n_options);
  const char *none_label = self->settings[PROP_NONE_LABEL];
  gboolean is_listed = FALSE;

  cpt_box_clear (self->buttons);
  if (*typed == '\0' && none_label != NULL)
    add_button (self, NULL, none_label);
  for (guint i = 0; i < n_options; i++)
    {
      matches[i] = match_option (&g_array_index (self->options, Option, i), typed);
      is_listed |= matches[i] == MATCH_EXACT;
    }
  for (Match match = MATCH_EXACT; match < MATCH_NONE; match++)
    for (guint i = 0; i < n_options; i++)
      if (matches[i] == match)
        add_button (self, g_array_index (self->options, Option, i).value,
                    g_array_index (self->options, Option, i).label);
  if (*typed != '\0' && none_label != NULL && cpt_text_matches (none_label, typed))
    add_button (self, NULL, none_label);

  g_autofree char *other = g_strdup_printf (_ ("Use “%s”"), typed);
  if (self->open && *typed != '\0' && !is_listed)
    add_button (self, typed, other);
  if (gtk_widget_get_first_child (self->buttons) == NULL)
    gtk_box_append (GTK_BOX (self->buttons), cpt_label_new (_ ("No match"), "dim-label"));
}

static void
search_activated_cb (CptChooser *self)
{
  GtkWidget *first = gtk_widget_get_first_child (self->buttons);

  if (GTK_IS_BUTTON (first))
    option_clicked_cb (self, G_OBJECT (first));
}

/* A viewport would follow the focus down a long list of options, and carry the chooser out of sight. */
static void
hold_page_still (CptChooser *self)
{
  GtkViewport *page = GTK_VIEWPORT (gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_VIEWPORT));

  if (page == NULL || !gtk_viewport_get_scroll_to_focus (page))
    return;
  g_set_weak_pointer (&self->still, page);
  gtk_viewport_set_scroll_to_focus (page, FALSE);
}

static void
release_page (CptChooser *self)
{
  if (self->still != NULL)
    gtk_viewport_set_scroll_to_focus (self->still, TRUE);
  g_clear_weak_pointer (&self->still);
}

static void
closed_cb (CptChooser *self)
{
  gtk_widget_grab_focus (self->button);
  release_page (self);
}

static void clicked_cb (CptChooser *self);

/* A letter starts a search, and changes nothing by itself: a filter would reload, and a slip go unseen. */
static gboolean
key_pressed_cb (CptChooser *self, guint keyval, guint keycode, GdkModifierType state)
{
  gunichar letter = gdk_keyval_to_unicode (keyval);
  char text[8] = { 0 };

  if (!g_unichar_isalnum (letter) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)) != 0)
    return GDK_EVENT_PROPAGATE;
  if (self->popover == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->popover)))
    clicked_cb (self);

  int end = -1;
  gtk_widget_set_visible (self->search, TRUE);
  gtk_widget_grab_focus (self->search);
  gtk_editable_insert_text (GTK_EDITABLE (self->search), text, g_unichar_to_utf8 (letter, text), &end);
  gtk_editable_set_position (GTK_EDITABLE (self->search), -1);
  return GDK_EVENT_STOP;
}

static void
listen_for_letters (CptChooser *self, GtkWidget *widget)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  gtk_widget_add_controller (widget, keys);
}

static void
make_popover (CptChooser *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  self->search = gtk_search_entry_new ();
  self->buttons = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  self->popover =
      g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
  cpt_widget_set_name (self->search, _ ("Search the choices"));
  gtk_widget_add_css_class (GTK_WIDGET (self->popover), "chooser");
  gtk_box_append (GTK_BOX (box), self->search);
  gtk_box_append (
      GTK_BOX (box),
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                    g_object_new (GTK_TYPE_VIEWPORT, "child", self->buttons, "scroll-to-focus", TRUE, NULL),
                    "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                    "propagate-natural-width", TRUE, "max-content-height", 280, NULL));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (fill), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (search_activated_cb), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_popover_popdown), self->popover);
  g_signal_connect_swapped (self->popover, "closed", G_CALLBACK (closed_cb), self);
  listen_for_letters (self, self->buttons);
  gtk_widget_set_parent (GTK_WIDGET (self->popover), GTK_WIDGET (self));
}

static void
clicked_cb (CptChooser *self)
{
  if (self->lists_countries && self->options->len == 0)
    list_countries (self);
  if (self->popover == NULL)
    make_popover (self);
  gtk_widget_set_visible (self->search, self->open || self->options->len >= SEARCH_FROM);
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  fill (self);
  hold_page_still (self);
  gtk_popover_popup (self->popover);
}

static gboolean
cpt_chooser_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (CPT_CHOOSER (widget)->button);
}

/* Going backwards, a bin would grab the focus for itself, and so hand it to the button for ever. */
static gboolean
cpt_chooser_focus (GtkWidget *widget, GtkDirectionType direction)
{
  CptChooser *self = CPT_CHOOSER (widget);
  gboolean is_open = self->popover != NULL && gtk_widget_get_visible (GTK_WIDGET (self->popover));

  return gtk_widget_child_focus (is_open ? GTK_WIDGET (self->popover) : self->button, direction);
}

static void
cpt_chooser_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptChooser *self = CPT_CHOOSER (object);

  if (id == PROP_OPEN)
    self->open = g_value_get_boolean (value);
  else
    cpt_text_replace (&self->settings[id], g_value_get_string (value));
  if (id == PROP_TITLE)
    cpt_widget_set_name (self->button, g_value_get_string (value));
  update_label (self);
}

static void
cpt_chooser_dispose (GObject *object)
{
  CptChooser *self = CPT_CHOOSER (object);

  release_page (self);
  if (self->popover != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->popover, self);
      gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->popover)));
    }
  for (guint i = 0; i < G_N_ELEMENTS (self->settings); i++)
    g_clear_pointer (&self->settings[i], g_free);
  g_clear_pointer (&self->options, g_array_unref);
  g_clear_pointer (&self->value, g_free);
  G_OBJECT_CLASS (cpt_chooser_parent_class)->dispose (object);
}

static void
cpt_chooser_class_init (CptChooserClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cpt_chooser_set_property;
  object_class->dispose = cpt_chooser_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = cpt_chooser_grab_focus;
  GTK_WIDGET_CLASS (klass)->focus = cpt_chooser_focus;
  cpt_class_add_text_settings (object_class, PROP_TITLE, "title", "none-label", "placeholder", NULL);
  g_object_class_install_property (object_class, PROP_OPEN,
                                   g_param_spec_boolean ("open", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  chosen_signal =
      g_signal_new ("chosen", CPT_TYPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "chooser");
}

static void
cpt_chooser_init (CptChooser *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);

  self->options = g_array_new (FALSE, FALSE, sizeof (Option));
  g_array_set_clear_func (self->options, clear_option);
  self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                              PANGO_ELLIPSIZE_END, "max-width-chars", 22, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "child", box, "hexpand", FALSE, NULL);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->label));
  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name ("pan-down-symbolic"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_HAS_POPUP, TRUE, -1);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                  self->label, NULL, -1);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (clicked_cb), self);
  listen_for_letters (self, self->button);
  adw_bin_set_child (ADW_BIN (self), self->button);
  update_label (self);
}
