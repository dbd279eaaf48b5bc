#include "app/shell/cpt-workspace.h"

#include "app/search/cpt-search-button.h"
#include "app/shell/cpt-forms-bar.h"
#include "app/widgets/cpt-widgets.h"

struct _CptWorkspace
{
  GtkBox parent_instance;
  AdwBin *menu, *bands;
  GtkToggleButton *list_button;
  CptDetail *profile;
  CptSearchButton *search;
  GtkWidget *live_bar;
  CptTabs *tabs;
};

enum
{
  PROP_MENU = 1,
  PROP_BANDS,
  PROP_COMPACT
};

G_DEFINE_FINAL_TYPE (CptWorkspace, cpt_workspace, GTK_TYPE_BOX)

CptWorkspace *
cpt_workspace_get_for (gpointer window)
{
  return g_object_get_data (window, "workspace");
}

CptTabs *
cpt_workspace_get_tabs (CptWorkspace *self)
{
  return self->tabs;
}

void
cpt_workspace_search (CptWorkspace *self)
{
  cpt_search_button_popup (self->search);
}

void
cpt_workspace_set_desk (CptWorkspace *self, CptDesk *desk)
{
  CptProfile *profile = desk != NULL ? cpt_desk_get_profile (desk) : NULL;

  gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  cpt_search_button_set_desk (self->search, desk);
  cpt_detail_set_record (self->profile, profile);
  gtk_widget_set_visible (self->live_bar, profile != NULL && cpt_record_is (profile, "badge", "live"));
  cpt_tabs_set_desk (self->tabs, desk);
}

static void
tabs_changed_cb (CptWorkspace *self)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self)));
  CptTab *tab = cpt_tabs_get_current (self->tabs);
  CptSplit *split = cpt_tab_get_split (tab);

  if (window == NULL)
    return;
  gtk_widget_action_set_enabled (window, "win.back", cpt_tab_can_go_back (tab));
  gtk_widget_set_visible (GTK_WIDGET (self->list_button), split != NULL);
  gtk_toggle_button_set_active (self->list_button, split == NULL || cpt_split_shows_list (split));
}

static void
list_clicked_cb (CptWorkspace *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.list", NULL);
}

static void
privacy_changed_cb (CptWorkspace *self, const char *key, GSettings *settings)
{
  gboolean is_masked = g_settings_get_boolean (settings, "privacy");
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  if (cpt_widget_is_dropped (self))
    return;
  cpt_widget_set_class (gtk_widget_get_root (GTK_WIDGET (self)), "privacy", is_masked);
  for (guint i = 0; i < dialogs->len; i++)
    cpt_widget_set_class (dialogs->pdata[i], "privacy", is_masked);
  cpt_tabs_update_titles (self->tabs);
}

void
cpt_workspace_start (CptWorkspace *self, GSettings *settings)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)));
  g_autoptr (GAction) privacy = g_settings_create_action (settings, "privacy");

  g_object_set_data (G_OBJECT (window), "workspace", self);
  g_action_map_add_action (G_ACTION_MAP (window), privacy);
  cpt_links_install (GTK_WIDGET (window));
  g_signal_connect_object (settings, "changed::privacy", G_CALLBACK (privacy_changed_cb), self,
                           G_CONNECT_SWAPPED);
  privacy_changed_cb (self, NULL, settings);
  tabs_changed_cb (self);
}

static void
cpt_workspace_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptWorkspace *self = CPT_WORKSPACE (object);

  if (id != PROP_COMPACT)
    {
      adw_bin_set_child (id == PROP_MENU ? self->menu : self->bands, g_value_get_object (value));
      return;
    }
  gtk_widget_set_visible (GTK_WIDGET (self->profile), g_value_get_boolean (value));
  cpt_search_button_set_compact (self->search, g_value_get_boolean (value));
}

static void
cpt_workspace_class_init (CptWorkspaceClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cpt_workspace_set_property;
  g_object_class_install_property (
      object_class, PROP_MENU, g_param_spec_object ("menu", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  g_object_class_install_property (
      object_class, PROP_BANDS,
      g_param_spec_object ("bands", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_COMPACT,
                                   g_param_spec_boolean ("compact", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_type_ensure (CPT_TYPE_FORMS_BAR);
  g_type_ensure (CPT_TYPE_SEARCH_BUTTON);
  g_type_ensure (CPT_TYPE_TABS);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/workspace.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, menu);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, bands);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, list_button);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, profile);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, search);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, live_bar);
  gtk_widget_class_bind_template_child (widget_class, CptWorkspace, tabs);
  gtk_widget_class_bind_template_callback (widget_class, tabs_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, list_clicked_cb);
}

static void
cpt_workspace_init (CptWorkspace *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
