#include "app/shell/cpt-navigation.h"

#include "app/shell/cpt-second-window.h"
#include "app/shell/cpt-shortcuts.h"
#include "app/shell/cpt-workspace.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"

static CptTabs *
get_tabs (GtkWidget *window)
{
  return cpt_workspace_get_tabs (cpt_workspace_get_for (window));
}

static CptTab *
get_tab (GtkWidget *window)
{
  return cpt_tabs_get_current (get_tabs (window));
}

static void
back_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  cpt_tab_go_back (get_tab (window));
}

static void
section_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  CptSection *section = cpt_tab_get_section (get_tab (window));
  CptSplit *split = cpt_tab_get_split (get_tab (window));

  if (section == NULL)
    return;

  const CptSectionClass *klass = CPT_SECTION_GET_CLASS (section);
  void (*act) (CptSection * self) = g_str_equal (name, "win.refresh") ? klass->refresh
                                    : g_str_equal (name, "win.new")   ? klass->create
                                                                      : klass->focus_filter;
  if (act != NULL && act == klass->focus_filter && split != NULL)
    cpt_split_turn_to (split, GTK_WIDGET (split));
  if (act != NULL)
    act (section);
}

static void
list_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  CptSplit *split = cpt_tab_get_split (get_tab (window));

  if (split != NULL)
    (g_str_equal (name, "win.list") ? cpt_split_toggle_list : cpt_split_resize_list) (split);
}

static void
search_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  cpt_workspace_search (cpt_workspace_get_for (window));
}

static void
open_tab_action (GtkWidget *window, const char *name, GVariant *location)
{
  cpt_tabs_open (get_tabs (window), location != NULL ? g_variant_get_string (location, NULL) : "today");
  if (location == NULL)
    search_action (window, NULL, NULL);
}

static void
open_window_action (GtkWidget *window, const char *name, GVariant *location)
{
  g_autoptr (GVariant) tabs = g_variant_ref_sink (
      g_variant_new ("(u^as)", 0, (const char *[]){ g_variant_get_string (location, NULL), NULL }));

  cpt_second_window_present (cpt_window_get_main (), tabs);
}

static void
close_tab_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  if (cpt_tabs_count (get_tabs (window)) == 1 && CPT_IS_SECOND_WINDOW (window))
    gtk_window_close (GTK_WINDOW (window));
  else
    cpt_tabs_close_current (get_tabs (window));
}

/* With several, the one that is set aside and is the latest. */
static void
form_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  GListModel *forms = cpt_open_forms_list (GTK_WINDOW (window));

  for (guint i = g_list_model_get_n_items (forms); i > 0; i--)
    {
      g_autoptr (GtkWindow) form = g_list_model_get_item (forms, i - 1);

      if (i == 1 || cpt_open_form_is_aside (form))
        {
          cpt_open_form_return_to (form);
          return;
        }
    }

  /* The agent may have looked something up in another window than the form's. */
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();
  for (guint i = 0; i < dialogs->len; i++)
    if (cpt_open_form_get_owner (dialogs->pdata[i]) != NULL)
      {
        cpt_open_form_return_to (dialogs->pdata[i]);
        return;
      }
}

static void
copy_action (GtkWidget *window, const char *name, GVariant *text)
{
  cpt_copy (window, g_variant_get_string (text, NULL));
}

void
cpt_navigation_install (GtkWidgetClass *window_class)
{
  gtk_widget_class_install_action (window_class, "win.back", NULL, back_action);
  gtk_widget_class_install_action (window_class, "win.search", NULL, search_action);
  gtk_widget_class_install_action (window_class, "win.refresh", NULL, section_action);
  gtk_widget_class_install_action (window_class, "win.new", NULL, section_action);
  gtk_widget_class_install_action (window_class, "win.filter", NULL, section_action);
  gtk_widget_class_install_action (window_class, "win.list", NULL, list_action);
  gtk_widget_class_install_action (window_class, "win.resize-list", NULL, list_action);
  gtk_widget_class_install_action (window_class, "win.new-tab", NULL, open_tab_action);
  gtk_widget_class_install_action (window_class, "win.open-tab", "s", open_tab_action);
  gtk_widget_class_install_action (window_class, "win.open-window", "s", open_window_action);
  gtk_widget_class_install_action (window_class, "win.close-tab", NULL, close_tab_action);
  gtk_widget_class_install_action (window_class, "win.form", NULL, form_action);
  gtk_widget_class_install_action (window_class, "win.copy", "s", copy_action);
  cpt_class_mark_changes (window_class, "win.new", NULL);
  cpt_shortcuts_install (window_class);
}
