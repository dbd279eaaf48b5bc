#include "app/shell/cpt-window.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/shell/cpt-address-bar.h"
#include "app/shell/cpt-backup-actions.h"
#include "app/shell/cpt-file-drop.h"
#include "app/shell/cpt-local-data.h"
#include "app/shell/cpt-navigation.h"
#include "app/shell/cpt-preferences.h"
#include "app/shell/cpt-profile-actions.h"
#include "app/shell/cpt-sample-data.h"
#include "app/shell/cpt-saved-windows.h"
#include "app/shell/cpt-second-window.h"
#include "app/shell/cpt-sections.h"
#include "app/shell/cpt-shortcuts.h"
#include "app/shell/cpt-sidebar.h"
#include "app/shell/cpt-sign-in.h"
#include "app/shell/cpt-workspace.h"
#include "app/team/cpt-team-actions.h"
#include "app/today/cpt-queue-bar.h"
#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-recovery.h"
#include "desk/cpt-team.h"
#include "net/cpt-profile-file.h"
#include "services/statements/cpt-library-sharing.h"

struct _CptWindow
{
  AdwApplicationWindow parent_instance;
  GtkStack *pages;
  CptSidebar *sidebar;
  CptWorkspace *workspace;
  GtkWidget *drop_hint;
  CptAddressBar *address_bar;
  CptTeamBanner *team_banner;
  CptQueueBar *queue_bar;
  GtkWidget *welcome_menu_button;
  GtkWidget *menu_button;
  GMenuModel *main_menu;

  GSettings *settings;
  CptDesk *desk;
  char *source;
  GCancellable *starting; /* while the sandbox does */
  char *pending_location;
  GVariant *pending_windows; /* see cpt-saved-windows.h */
  GPtrArray *pending_files;
};

G_DEFINE_FINAL_TYPE (CptWindow, cpt_window, ADW_TYPE_APPLICATION_WINDOW)

CptDesk *
cpt_window_get_desk (CptWindow *self)
{
  return self->desk;
}

GSettings *
cpt_window_get_settings (CptWindow *self)
{
  return self->settings;
}

CptWindow *
cpt_window_get_main (void)
{
  for (const GList *window = gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()));
       window != NULL; window = window->next)
    if (CPT_IS_WINDOW (window->data))
      return window->data;
  return NULL;
}

static CptTabs *
get_tabs (CptWindow *self)
{
  return cpt_workspace_get_tabs (self->workspace);
}

static CptTab *
get_tab (CptWindow *self)
{
  return cpt_tabs_get_current (get_tabs (self));
}

static void
tabs_changed_cb (CptWindow *self)
{
  const CptSectionInfo *info = cpt_tab_get_section_info (get_tab (self));

  if (info == NULL)
    return;
  cpt_stack_show (self->pages, "desk");
  cpt_sidebar_select (self->sidebar, info);
  cpt_saved_windows_store_soon (self);
}

static void
open_location (CptWindow *self, const char *location)
{
  if (self->starting != NULL || self->source == NULL)
    cpt_text_replace (&self->pending_location, location);
  else
    cpt_tab_open (get_tab (self), location);
}

void
cpt_window_open_file (CptWindow *self, GFile *file)
{
  if (self->starting != NULL)
    {
      g_ptr_array_add (self->pending_files, g_object_ref (file));
      return;
    }
  open_location (self, cpt_statements_section_info.name);

  CptSection *section = cpt_tab_get_section (get_tab (self));
  if (section != NULL && CPT_SECTION_GET_CLASS (section)->open_file != NULL)
    CPT_SECTION_GET_CLASS (section)->open_file (section, file);
}

static void
desk_closed_cb (GObject *desk, GAsyncResult *result, gpointer application)
{
  cpt_desk_close_finish (result);
  g_application_release (application);
}

static void
close_desk (CptWindow *self)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
  g_autoptr (CptDesk) desk = g_steal_pointer (&self->desk);

  cpt_cancellable_clear (&self->starting);
  cpt_second_windows_close ();
  cpt_address_bar_set_desk (self->address_bar, NULL);
  cpt_queue_bar_set_desk (self->queue_bar, NULL, get_tabs (self));
  cpt_workspace_set_desk (self->workspace, NULL);
  if (desk == NULL)
    return;

  /* A change that is under way still gets its outcome, even when the window is gone. */
  g_signal_handlers_disconnect_by_data (cpt_desk_get_secrets (desk), self);
  g_application_hold (application);
  cpt_desk_close_async (desk, desk_closed_cb, application);
}

static void
show_first_page (CptWindow *self)
{
  g_autofree char *location = g_steal_pointer (&self->pending_location);
  g_autoptr (GVariant) windows = g_steal_pointer (&self->pending_windows);

  if (windows != NULL && g_variant_n_children (windows) > 0)
    cpt_saved_windows_restore (self, windows, location);
  else if (location != NULL)
    cpt_tab_open (get_tab (self), location);

  gboolean is_shown = cpt_tab_get_section_info (get_tab (self)) != NULL;
  for (const CptSectionInfo *const *info = cpt_sections_list ();
       !is_shown && self->desk != NULL && *info != NULL; info++)
    is_shown = cpt_tab_open (get_tab (self), (*info)->name);
  cpt_saved_windows_store (self);
  if (!is_shown)
    cpt_stack_show (self->pages, self->desk != NULL ? "desk" : "welcome");
  while (self->pending_files->len > 0)
    {
      g_autoptr (GFile) file = g_ptr_array_steal_index (self->pending_files, 0);

      cpt_window_open_file (self, file);
    }
}

void
cpt_window_set_desk (CptWindow *self, CptDesk *desk, const char *source)
{
  const CptSectionInfo *section = cpt_tab_get_section_info (get_tab (self));

  /* The section stays; the record does not, as it belongs to the other profile. */
  if (self->pending_location == NULL && self->pending_windows == NULL && desk != NULL && section != NULL)
    self->pending_location = g_strdup (section->name);
  cpt_open_forms_close_all ();
  close_desk (self);
  g_set_object (&self->desk, desk);
  cpt_text_replace (&self->source, source);
  g_settings_set_string (self->settings, "profile", self->source);
  cpt_sidebar_set_desk (self->sidebar, desk);
  cpt_workspace_set_desk (self->workspace, desk);
  cpt_address_bar_set_desk (self->address_bar, desk);
  cpt_profile_actions_update (self, self->source);
  if (desk != NULL)
    cpt_sign_in_attach (self, desk);
  cpt_local_data_apply_retention (self, self->settings);
  show_first_page (self);
  if (desk == NULL)
    return;

  cpt_backup_actions_watch (self);
  cpt_team_actions_attach (self, desk, self->team_banner);
  if (cpt_desk_get_team (desk) != NULL)
    cpt_team_watch (cpt_desk_get_team (desk));
  cpt_queue_bar_set_desk (self->queue_bar, desk, get_tabs (self));
  cpt_recovery_watch (desk);
  cpt_library_follow_team (desk);
  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    if ((*info)->watch != NULL && cpt_desk_has_service (desk, (*info)->service))
      (*info)->watch (GTK_WIDGET (self), desk);
}

static void
fail_to_open (CptWindow *self, const GError *error)
{
  g_clear_pointer (&self->pending_windows, g_variant_unref);
  if (self->desk == NULL)
    cpt_window_set_desk (self, NULL, "");
  cpt_show_error (self, _ ("The profile cannot be opened"), error);
}

static void
sandbox_started_cb (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (result, &error);
  g_autoptr (CptDesk) desk = sandbox != NULL ? cpt_desk_new_for_sandbox (sandbox) : NULL;

  if (desk != NULL)
    {
      cpt_window_set_desk (self, desk, CPT_SOURCE_SANDBOX);
      cpt_sample_data_load (self);
    }
  else if (!cpt_error_is_cancelled (error))
    fail_to_open (self, error);
}

gboolean
cpt_window_check_forms (CptWindow *self)
{
  g_autoptr (GError) error = NULL;

  if (cpt_form_find_unsent () == NULL)
    return TRUE;
  cpt_fail (&error, CPT_ERROR_CONFLICT, _ ("Finish or cancel the open form, then change profile."));
  g_clear_pointer (&self->pending_location, g_free);
  fail_to_open (self, error);
  return FALSE;
}

/* Another command line can ask for a profile at any moment. Returns: FALSE when that would cost typed input.
 */
static gboolean
leave_dialogs (CptWindow *self)
{
  if (!cpt_window_check_forms (self))
    return FALSE;
  cpt_dismiss_everything (GTK_WINDOW (self));
  return TRUE;
}

void
cpt_window_reopen_desk (CptWindow *self, gboolean keeps_record)
{
  if (!leave_dialogs (self))
    return;

  g_autofree char *source = g_strdup (self->source);
  g_autoptr (CptDesk) desk = cpt_desk_new (cpt_desk_get_profile (self->desk));

  cpt_secrets_inherit (cpt_desk_get_secrets (desk), cpt_desk_get_secrets (self->desk));
  if (keeps_record && self->pending_windows == NULL)
    self->pending_windows = cpt_saved_windows_take (self);
  cpt_window_set_desk (self, desk, source);
}

void
cpt_window_switch_profile (CptWindow *self, const char *source)
{
  g_autoptr (GError) error = NULL;

  if (g_strcmp0 (source, self->source) == 0)
    return;
  if (self->source != NULL)
    g_clear_pointer (&self->pending_windows, g_variant_unref);
  if ((*source == '\0' || g_str_equal (source, CPT_SOURCE_SANDBOX)) && !leave_dialogs (self))
    return;
  if (*source == '\0')
    {
      cpt_window_set_desk (self, NULL, source);
      return;
    }
  if (g_str_equal (source, CPT_SOURCE_SANDBOX))
    {
      close_desk (self);
      cpt_text_replace (&self->source, source);
      cpt_stack_show (self->pages, "starting");
      cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, cpt_cancellable_renew (&self->starting),
                                       sandbox_started_cb, self);
      return;
    }

  gboolean is_file = g_str_has_prefix (source, CPT_SOURCE_FILE_PREFIX);
  g_autoptr (CptProfile) profile =
      is_file ? cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, source + strlen (CPT_SOURCE_FILE_PREFIX), &error)
              : cpt_profiles_find (CPT_TYPE_SERVICES_PROFILE, source, &error);
  g_autoptr (CptDesk) desk = profile != NULL ? cpt_desk_new (profile) : NULL;
  g_autofree char *key = profile != NULL && !is_file ? cpt_profile_dup_key (profile) : g_strdup (source);

  if (desk == NULL)
    fail_to_open (self, error);
  else if (g_strcmp0 (key, self->source) != 0 && leave_dialogs (self))
    cpt_window_set_desk (self, desk, key);
}

void
cpt_window_resume (CptWindow *self)
{
  self->pending_windows = cpt_saved_windows_load (self->settings);
}

void
cpt_window_open_in_profile (CptWindow *self, const char *source, const char *location)
{
  /* It waits for the profile, so that no other section is built first, and asks for a sign-in. */
  if (location != NULL)
    cpt_text_replace (&self->pending_location, location);
  if (source != NULL)
    cpt_window_switch_profile (self, source);

  g_autofree char *left = g_steal_pointer (&self->pending_location);
  if (left != NULL)
    open_location (self, left);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *location)
{
  open_location (CPT_WINDOW (widget), g_variant_get_string (location, NULL));
}

static void
set_badge_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const char *section;
  guint count;

  g_variant_get (parameter, "(&su)", &section, &count);
  cpt_sidebar_set_badge (CPT_WINDOW (widget)->sidebar, cpt_sections_find (section), count);
}

static void
file_chosen_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file != NULL)
    cpt_window_open_file (CPT_WINDOW (window), file);
}

static void
open_file_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_choose_file_async (widget, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Open a statement file"), NULL,
                         file_chosen_cb, NULL);
}

static void
dialog_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (g_str_equal (name, "win.preferences"))
    cpt_preferences_present (CPT_WINDOW (widget), CPT_WINDOW (widget)->settings);
  else if (g_str_equal (name, "win.about"))
    cpt_show_about (widget);
  else
    cpt_shortcuts_present (widget);
}

void
cpt_window_quit (CptWindow *self)
{
  if (self->starting == NULL)
    cpt_saved_windows_store (self);
  cpt_dismiss_everything (GTK_WINDOW (self));
  close_desk (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
cpt_window_close_request (GtkWindow *window)
{
  CptForm *form = cpt_form_find_unsent ();

  if (form != NULL)
    cpt_form_call_back (GTK_WINDOW (form), _ ("Finish or cancel this form before quitting."));
  else
    cpt_window_quit (CPT_WINDOW (window));
  return GDK_EVENT_STOP;
}

static void
quit_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_window_close (GTK_WINDOW (widget));
}

CptWindow *
cpt_window_new (GtkApplication *application, GSettings *settings)
{
  CptWindow *self = g_object_new (CPT_TYPE_WINDOW, "application", application, NULL);

  self->settings = g_object_ref (settings);
  g_settings_bind (settings, "window-width", self, "default-width", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-height", self, "default-height", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-maximized", self, "maximized", G_SETTINGS_BIND_DEFAULT);
  cpt_workspace_start (self->workspace, settings);
  return self;
}

static void
cpt_window_finalize (GObject *object)
{
  CptWindow *self = CPT_WINDOW (object);

  cpt_cancellable_clear (&self->starting);
  g_clear_object (&self->desk);
  g_clear_object (&self->settings);
  g_ptr_array_unref (self->pending_files);
  g_clear_pointer (&self->pending_windows, g_variant_unref);
  g_free (self->pending_location);
  g_free (self->source);
  G_OBJECT_CLASS (cpt_window_parent_class)->finalize (object);
}

static void
cpt_window_class_init (CptWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_window_close_request;
  gtk_widget_class_install_action (widget_class, "win.open", "s", open_action);
  gtk_widget_class_install_action (widget_class, "win.quit", NULL, quit_action);
  gtk_widget_class_install_action (widget_class, "win.set-badge", "(su)", set_badge_action);
  gtk_widget_class_install_action (widget_class, "win.open-file", NULL, open_file_action);
  gtk_widget_class_install_action (widget_class, "win.preferences", NULL, dialog_action);
  gtk_widget_class_install_action (widget_class, "win.shortcuts", NULL, dialog_action);
  gtk_widget_class_install_action (widget_class, "win.about", NULL, dialog_action);
  cpt_navigation_install (widget_class);

  g_type_ensure (CPT_TYPE_ADDRESS_BAR);
  g_type_ensure (CPT_TYPE_QUEUE_BAR);
  g_type_ensure (CPT_TYPE_SIDEBAR);
  g_type_ensure (CPT_TYPE_TEAM_BANNER);
  g_type_ensure (CPT_TYPE_WORKSPACE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWindow, welcome_menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, main_menu);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, workspace);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, drop_hint);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, address_bar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, team_banner);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, queue_bar);
}

static void
cpt_window_init (CptWindow *self)
{
  self->pending_files = g_ptr_array_new_with_free_func (g_object_unref);
  cpt_profile_actions_install (self);
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_menu_button_defer (self->welcome_menu_button, self->main_menu);
  cpt_menu_button_defer (self->menu_button, self->main_menu);
  cpt_file_drop_install (self, self->drop_hint);
  cpt_shortcuts_add_tab_keys (GTK_WIDGET (self));
  g_signal_connect_object (get_tabs (self), "changed", G_CALLBACK (tabs_changed_cb), self, G_CONNECT_SWAPPED);
}
