#include "app/shell/cpt-tabs.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-widgets.h"

#define MAX_TABS 20
#define LEAST_CHARACTERS 10
#define MOST_CHARACTERS 24

struct _CptTabs
{
  AdwBin parent_instance;
  GtkNotebook *notebook;
  CptDesk *desk; /* (nullable) */
  gboolean is_changing;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptTabs, cpt_tabs, ADW_TYPE_BIN)

guint
cpt_tabs_count (CptTabs *self)
{
  return gtk_notebook_get_n_pages (self->notebook);
}

static CptTab *
get_tab (CptTabs *self, int position)
{
  return CPT_TAB (gtk_notebook_get_nth_page (self->notebook, position));
}

CptTab *
cpt_tabs_get_current (CptTabs *self)
{
  return get_tab (self, MAX (gtk_notebook_get_current_page (self->notebook), 0));
}

static GtkLabel *
get_label (CptTab *tab)
{
  return g_object_get_data (G_OBJECT (tab), "label");
}

const char *
cpt_tabs_get_title (CptTabs *self)
{
  CptTab *tab = cpt_tabs_get_current (self);

  return cpt_tab_get_section_info (tab) != NULL ? gtk_label_get_text (get_label (tab)) : NULL;
}

static void
tell (CptTabs *self)
{
  if (!self->is_changing && cpt_tabs_count (self) > 0)
    g_signal_emit (self, changed_signal, 0);
}

static void
tab_changed_cb (CptTabs *self, CptTab *tab)
{
  const CptSectionInfo *info = cpt_tab_get_section_info (tab);

  if (info == NULL || cpt_widget_is_dropped (tab))
    return;

  gboolean is_masked =
      gtk_widget_has_css_class (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (tab))), "privacy");
  const char *headline = is_masked ? NULL : cpt_tab_get_headline (tab);
  const char *title = headline != NULL ? headline : cpt_translate (info->label);
  GtkWidget *label = GTK_WIDGET (get_label (tab)), *box = gtk_widget_get_parent (label);
  g_autofree char *icon = cpt_location_dup_icon_name (info->name);

  gtk_label_set_text (GTK_LABEL (label), title);
  gtk_label_set_width_chars (GTK_LABEL (label),
                             CLAMP (g_utf8_strlen (title, -1), LEAST_CHARACTERS, MOST_CHARACTERS));
  gtk_image_set_from_icon_name (GTK_IMAGE (gtk_widget_get_first_child (box)), icon);
  gtk_widget_set_tooltip_text (label, title);
  cpt_widget_set_name (gtk_widget_get_parent (box), title);
  tell (self);
}

/* Also due whenever tabs come, go or move: GTK then names each "Page 1", "Page 2"… to a screen reader. */
void
cpt_tabs_update_titles (CptTabs *self)
{
  for (guint i = 0; i < cpt_tabs_count (self); i++)
    tab_changed_cb (self, get_tab (self, i));
}

static void
close_tab (CptTab *tab)
{
  CptTabs *self = CPT_TABS (gtk_widget_get_ancestor (GTK_WIDGET (tab), CPT_TYPE_TABS));

  if (self == NULL || cpt_tabs_count (self) == 1 || cpt_form_hold_back_closing (GTK_WIDGET (tab)))
    return;

  gboolean had_focus = cpt_widget_holds_focus (self);
  gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  gtk_notebook_remove_page (self->notebook, gtk_notebook_page_num (self->notebook, GTK_WIDGET (tab)));
  gtk_notebook_set_show_tabs (self->notebook, cpt_tabs_count (self) > 1);
  cpt_tabs_update_titles (self);
  if (had_focus)
    gtk_widget_child_focus (GTK_WIDGET (cpt_tabs_get_current (self)), GTK_DIR_TAB_FORWARD);
  tell (self);
}

void
cpt_tabs_close_current (CptTabs *self)
{
  close_tab (cpt_tabs_get_current (self));
}

static GtkWidget *
make_handle (CptTab *tab)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "single-line-mode", TRUE, "max-width-chars", MOST_CHARACTERS, NULL);
  GtkWidget *close = cpt_inline_button_new ("window-close-symbolic", _ ("Close the tab"));
  GtkEventController *middle = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_MIDDLE, NULL);

  /* Ctrl+W does it. */
  gtk_widget_set_focusable (close, FALSE);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), close);
  g_signal_connect_object (close, "clicked", G_CALLBACK (close_tab), tab, G_CONNECT_SWAPPED);
  g_signal_connect_object (middle, "released", G_CALLBACK (close_tab), tab, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (box, middle);
  g_object_set_data (G_OBJECT (tab), "label", label);
  return box;
}

/* Returns: (transfer none) */
static CptTab *
add_tab (CptTabs *self, int position)
{
  CptTab *tab = cpt_tab_new (self->desk);

  g_signal_connect_object (tab, "changed", G_CALLBACK (tab_changed_cb), self, G_CONNECT_SWAPPED);
  gtk_notebook_insert_page (self->notebook, GTK_WIDGET (tab), make_handle (tab), position);
  gtk_notebook_set_tab_reorderable (self->notebook, GTK_WIDGET (tab), TRUE);
  gtk_notebook_set_show_tabs (self->notebook, cpt_tabs_count (self) > 1);
  cpt_tabs_update_titles (self);
  return tab;
}

void
cpt_tabs_open (CptTabs *self, const char *location)
{
  int position = gtk_notebook_get_current_page (self->notebook) + 1;

  if (self->desk == NULL || cpt_sections_find (location) == NULL)
    return;
  if (cpt_tabs_count (self) >= MAX_TABS)
    {
      cpt_toast (self, _ ("This window has as many tabs as it can hold. Close one first."));
      return;
    }

  CptTab *tab = add_tab (self, position);
  gtk_notebook_set_current_page (self->notebook, position);
  cpt_tab_open (tab, location);
  gtk_widget_child_focus (GTK_WIDGET (tab), GTK_DIR_TAB_FORWARD);
}

void
cpt_tabs_step (CptTabs *self, int step)
{
  int count = (int) cpt_tabs_count (self);

  gtk_notebook_set_current_page (self->notebook,
                                 (gtk_notebook_get_current_page (self->notebook) + step + count) % count);
}

void
cpt_tabs_set_desk (CptTabs *self, CptDesk *desk)
{
  self->is_changing = TRUE;
  while (cpt_tabs_count (self) > 0)
    gtk_notebook_remove_page (self->notebook, -1);
  g_set_object (&self->desk, desk);
  add_tab (self, 0);
  self->is_changing = FALSE;
  tell (self);
}

GVariant *
cpt_tabs_save (CptTabs *self)
{
  GVariantBuilder locations = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_STRING_ARRAY);

  for (guint i = 0; i < cpt_tabs_count (self); i++)
    {
      g_autofree char *location = cpt_tab_dup_location (get_tab (self, i));

      if (location != NULL)
        g_variant_builder_add (&locations, "s", location);
    }
  return g_variant_new (CPT_TABS_STATE, MAX (gtk_notebook_get_current_page (self->notebook), 0), &locations);
}

void
cpt_tabs_restore (CptTabs *self, GVariant *state, const char *location)
{
  g_autofree const char **locations = NULL;
  CptTab *current = cpt_tabs_get_current (self);
  guint in_view, count;

  g_variant_get (state, "(u^a&s)", &in_view, &locations);
  count = MIN (g_strv_length ((GStrv) locations), MAX_TABS);
  if (location != NULL || in_view < count)
    cpt_tab_open (current, location != NULL ? location : locations[in_view]);
  for (guint i = 0; i < count && self->desk != NULL; i++)
    if (i != in_view && cpt_sections_find (locations[i]) != NULL)
      cpt_tab_open (
          add_tab (self, i < in_view ? gtk_notebook_page_num (self->notebook, GTK_WIDGET (current)) : -1),
          locations[i]);
}

static void
cpt_tabs_dispose (GObject *object)
{
  CPT_TABS (object)->is_changing = TRUE;
  g_clear_object (&CPT_TABS (object)->desk);
  G_OBJECT_CLASS (cpt_tabs_parent_class)->dispose (object);
}

static void
cpt_tabs_class_init (CptTabsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_tabs_dispose;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_TABS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_tabs_init (CptTabs *self)
{
  self->notebook = g_object_new (GTK_TYPE_NOTEBOOK, "show-border", FALSE, "scrollable", TRUE, "vexpand", TRUE,
                                 "css-classes", (const char *[]){ "window-tabs", NULL }, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->notebook));
  g_signal_connect_object (self->notebook, "switch-page", G_CALLBACK (tell), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (self->notebook, "page-reordered", G_CALLBACK (cpt_tabs_update_titles), self,
                           G_CONNECT_SWAPPED);
  cpt_tabs_set_desk (self, NULL);
}
