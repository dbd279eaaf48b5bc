#include "app/shell/cpt-second-window.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-navigation.h"
#include "app/shell/cpt-saved-windows.h"
#include "app/shell/cpt-shortcuts.h"
#include "app/shell/cpt-workspace.h"
#include "app/widgets/cpt-layout.h"
#include "app/widgets/cpt-widgets.h"

#define LAYOUT_KEY "second-window"
#define DEFAULT_WIDTH 683
#define DEFAULT_HEIGHT 700
#define MAX_WINDOWS 8

struct _CptSecondWindow
{
  AdwApplicationWindow parent_instance;
  CptWorkspace *workspace;
  CptWindow *main_window;
};

G_DEFINE_FINAL_TYPE (CptSecondWindow, cpt_second_window, ADW_TYPE_APPLICATION_WINDOW)

GPtrArray *
cpt_second_windows_list (void)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GObject) window = g_list_model_get_item (windows, i);

      if (CPT_IS_SECOND_WINDOW (window) && CPT_SECOND_WINDOW (window)->main_window != NULL)
        g_ptr_array_add (found, window);
    }
  return found;
}

static void
destroy (CptSecondWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  cpt_layout_set (LAYOUT_KEY, "width", width);
  cpt_layout_set (LAYOUT_KEY, "height", height);
  self->main_window = NULL;
  cpt_dismiss_dialogs (GTK_WINDOW (self));
  cpt_workspace_set_desk (self->workspace, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
}

void
cpt_second_windows_close (void)
{
  g_autoptr (GPtrArray) windows = cpt_second_windows_list ();

  for (guint i = 0; i < windows->len; i++)
    destroy (windows->pdata[i]);
}

static gboolean
cpt_second_window_close_request (GtkWindow *window)
{
  if (cpt_form_hold_back_closing (GTK_WIDGET (window)))
    return GDK_EVENT_STOP;
  cpt_saved_windows_store_soon (CPT_SECOND_WINDOW (window)->main_window);
  destroy (CPT_SECOND_WINDOW (window));
  return GDK_EVENT_STOP;
}

static void
tabs_changed_cb (CptSecondWindow *self, CptTabs *tabs)
{
  if (self->main_window == NULL)
    return;
  gtk_window_set_title (GTK_WINDOW (self), cpt_tabs_get_title (tabs));
  cpt_saved_windows_store_soon (self->main_window);
}

static int
get_size (const char *name, int fallback)
{
  return cpt_layout_get (LAYOUT_KEY, name) > 0 ? cpt_layout_get (LAYOUT_KEY, name) : fallback;
}

void
cpt_second_window_present (CptWindow *main_window, GVariant *tabs)
{
  g_autoptr (GPtrArray) others = cpt_second_windows_list ();

  if (cpt_window_get_desk (main_window) == NULL)
    return;
  if (others->len >= MAX_WINDOWS)
    {
      cpt_toast (main_window, _ ("As many windows are open as Comptoir can hold. Close one first."));
      return;
    }

  CptSecondWindow *self = g_object_new (CPT_TYPE_SECOND_WINDOW, "application",
                                        gtk_window_get_application (GTK_WINDOW (main_window)),
                                        "default-width", get_size ("width", DEFAULT_WIDTH), "default-height",
                                        get_size ("height", DEFAULT_HEIGHT), NULL);
  /* A question in one window then leaves the others usable. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  gtk_window_group_add_window (group, GTK_WINDOW (self));
  self->main_window = main_window;
  cpt_workspace_start (self->workspace, cpt_window_get_settings (main_window));
  cpt_workspace_set_desk (self->workspace, cpt_window_get_desk (main_window));
  g_signal_connect_object (cpt_workspace_get_tabs (self->workspace), "changed", G_CALLBACK (tabs_changed_cb),
                           self, G_CONNECT_SWAPPED);
  cpt_tabs_restore (cpt_workspace_get_tabs (self->workspace), tabs, NULL);
  gtk_window_present (GTK_WINDOW (self));
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *location)
{
  cpt_tab_open (cpt_tabs_get_current (cpt_workspace_get_tabs (CPT_SECOND_WINDOW (widget)->workspace)),
                g_variant_get_string (location, NULL));
}

static void
main_window_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  GtkWindow *main_window = GTK_WINDOW (CPT_SECOND_WINDOW (widget)->main_window);

  gtk_window_present (main_window);
  /* A dialog there has to be answered first. */
  if (cpt_get_foremost_window (main_window) == main_window)
    gtk_widget_activate_action_variant (GTK_WIDGET (main_window), name, parameter);
}

static void
cpt_second_window_class_init (CptSecondWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  GTK_WINDOW_CLASS (klass)->close_request = cpt_second_window_close_request;
  cpt_navigation_install (widget_class);
  gtk_widget_class_install_action (widget_class, "win.open", "s", open_action);
  gtk_widget_class_install_action (widget_class, "win.edit-profile", "s", main_window_action);
  gtk_widget_class_install_action (widget_class, "win.open-file", NULL, main_window_action);
  gtk_widget_class_install_action (widget_class, "win.preferences", NULL, main_window_action);
  gtk_widget_class_install_action (widget_class, "win.shortcuts", NULL, main_window_action);
  gtk_widget_class_install_action (widget_class, "win.quit", NULL, main_window_action);
  gtk_widget_class_install_action (widget_class, "team.sign-in", NULL, main_window_action);
  g_type_ensure (CPT_TYPE_WORKSPACE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/second-window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSecondWindow, workspace);
}

static void
cpt_second_window_init (CptSecondWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_shortcuts_add_tab_keys (GTK_WIDGET (self));
}
