#include "app/shell/cpt-window.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/search/cpt-search-button.h"
#include "app/shell/cpt-address-bar.h"
#include "app/shell/cpt-backup-actions.h"
#include "app/shell/cpt-file-drop.h"
#include "app/shell/cpt-local-data.h"
#include "app/shell/cpt-preferences.h"
#include "app/shell/cpt-profile-actions.h"
#include "app/shell/cpt-sample-data.h"
#include "app/shell/cpt-sections.h"
#include "app/shell/cpt-shortcuts.h"
#include "app/shell/cpt-sidebar.h"
#include "app/shell/cpt-sign-in.h"
#include "app/team/cpt-team-actions.h"
#include "app/today/cpt-queue-bar.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-recovery.h"
#include "desk/cpt-team.h"
#include "net/cpt-profile-file.h"
#include "services/statements/cpt-library-sharing.h"

#define HISTORY_LENGTH 50

struct _CptWindow
{
  AdwApplicationWindow parent_instance;
  GtkStack *pages;
  CptSidebar *sidebar;
  GtkStack *sections;
  GtkWidget *live_bar;
  GtkWidget *drop_hint;
  CptAddressBar *address_bar;
  CptTeamBanner *team_banner;
  CptQueueBar *queue_bar;
  CptSearchButton *search;
  GtkWidget *welcome_menu_button;
  GtkWidget *menu_button;
  GMenuModel *main_menu;

  GSettings *settings;
  CptDesk *desk;
  char *source;
  GCancellable *starting; /* while the sandbox does */
  char *pending_location;
  GPtrArray *pending_files;
  GQueue history;
};

G_DEFINE_FINAL_TYPE (CptWindow, cpt_window, ADW_TYPE_APPLICATION_WINDOW)

CptDesk *
cpt_window_get_desk (CptWindow *self)
{
  return self->desk;
}

/* Returns: (nullable): NULL when no page shows, or the page is "This service is not set up". */
static CptSection *
get_section (CptWindow *self)
{
  GtkWidget *page = gtk_stack_get_visible_child (self->sections);

  return CPT_IS_SECTION (page) ? CPT_SECTION (page) : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
dup_location (CptWindow *self)
{
  const char *name = gtk_stack_get_visible_child_name (self->sections);

  return name != NULL
             ? g_strjoin ("/", name,
                          get_section (self) != NULL ? cpt_section_get_id (get_section (self)) : NULL, NULL)
             : NULL;
}

static GtkWidget *
make_set_up_page (const CptSectionInfo *info)
{
  g_autofree char *icon = cpt_location_dup_icon_name (info->name);
  GtkWidget *button = g_object_new (
      GTK_TYPE_BUTTON, "label", _ ("_Set up this service"), "use-underline", TRUE, "halign", GTK_ALIGN_CENTER,
      "css-classes", (const char *[]){ "pill", "suggested-action", NULL }, "action-target",
      g_variant_new_string (info->name), "action-name", "win.edit-profile", NULL);

  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", icon, "title", _ ("This service is not set up"),
                       "description", _ ("Add its address to the profile to use this section."), "child",
                       button, NULL);
}

/* Returns: (nullable) */
static CptSection *
show_section (CptWindow *self, const CptSectionInfo *info, gboolean *is_new)
{
  GtkWidget *page = gtk_stack_get_child_by_name (self->sections, info->name);

  *is_new = page == NULL;
  if (*is_new)
    {
      gboolean is_set_up = self->desk == NULL || cpt_desk_has_service (self->desk, info->service);

      page = is_set_up ? cpt_section_new (info->get_type (), self->desk) : make_set_up_page (info);
      gtk_stack_add_named (self->sections, page, info->name);
    }
  cpt_stack_show (self->sections, info->name);
  cpt_stack_show (self->pages, "desk");
  cpt_sidebar_select (self->sidebar, info);
  if (*is_new && CPT_IS_SECTION (page) && CPT_SECTION_GET_CLASS (page)->start != NULL)
    CPT_SECTION_GET_CLASS (page)->start (CPT_SECTION (page));
  return get_section (self);
}

static gboolean
go_to (CptWindow *self, const char *location)
{
  const CptSectionInfo *info = cpt_sections_find (location);
  const char *slash = strchr (location, '/');

  if (info == NULL || (self->desk == NULL && info != &cpt_statements_section_info))
    return FALSE;

  gboolean is_new;
  CptSection *section = show_section (self, info, &is_new);

  if (section == NULL)
    return TRUE;
  if (slash != NULL && slash[1] != '\0' && CPT_SECTION_GET_CLASS (section)->open != NULL)
    CPT_SECTION_GET_CLASS (section)->open (section, slash + 1);
  else if (is_new && CPT_SECTION_GET_CLASS (section)->open_home != NULL)
    CPT_SECTION_GET_CLASS (section)->open_home (section);
  return TRUE;
}

static void
update_back (CptWindow *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "win.back", self->history.length > 0);
}

static void
open_location (CptWindow *self, const char *location)
{
  g_autofree char *here = dup_location (self);

  if (self->starting != NULL || self->source == NULL)
    cpt_text_replace (&self->pending_location, location);
  else if (go_to (self, location) && here != NULL && !g_str_equal (here, location))
    g_queue_push_head (&self->history, g_steal_pointer (&here));
  if (self->history.length > HISTORY_LENGTH)
    g_free (g_queue_pop_tail (&self->history));
  update_back (self);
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

  CptSection *section = get_section (self);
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
  cpt_search_button_set_desk (self->search, NULL);
  cpt_address_bar_set_desk (self->address_bar, NULL);
  cpt_queue_bar_set_desk (self->queue_bar, NULL, self->sections);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  for (GtkWidget *page; (page = gtk_widget_get_first_child (GTK_WIDGET (self->sections))) != NULL;)
    gtk_stack_remove (self->sections, page);
  g_queue_clear_full (&self->history, g_free);
  update_back (self);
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
  gboolean is_shown = location != NULL && go_to (self, location);

  for (const CptSectionInfo *const *info = cpt_sections_list ();
       !is_shown && self->desk != NULL && *info != NULL; info++)
    is_shown = go_to (self, (*info)->name);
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
  CptProfile *profile = desk != NULL ? cpt_desk_get_profile (desk) : NULL;
  gboolean is_live = profile != NULL && cpt_record_is (profile, "badge", "live");

  /* The section stays; the record does not, as it belongs to the other profile. */
  if (self->pending_location == NULL && desk != NULL)
    self->pending_location = g_strdup (gtk_stack_get_visible_child_name (self->sections));
  close_desk (self);
  g_set_object (&self->desk, desk);
  cpt_text_replace (&self->source, source);
  g_settings_set_string (self->settings, "profile", self->source);
  cpt_sidebar_set_desk (self->sidebar, desk);
  cpt_search_button_set_desk (self->search, desk);
  cpt_address_bar_set_desk (self->address_bar, desk);
  gtk_widget_set_visible (self->live_bar, is_live);
  cpt_profile_actions_update (self, self->source);
  if (desk != NULL)
    cpt_sign_in_attach (self, desk);
  cpt_local_data_apply_retention (self, self->settings);
  show_first_page (self);
  if (desk == NULL)
    return;

  cpt_backup_actions_watch (self);
  cpt_team_actions_attach (self, desk, self->team_banner, GTK_WIDGET (self->sections));
  if (cpt_desk_get_team (desk) != NULL)
    cpt_team_watch (cpt_desk_get_team (desk));
  cpt_queue_bar_set_desk (self->queue_bar, desk, self->sections);
  cpt_recovery_watch (desk);
  cpt_library_follow_team (desk);
  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    if ((*info)->watch != NULL && cpt_desk_has_service (desk, (*info)->service))
      (*info)->watch (GTK_WIDGET (self), desk);
}

static void
fail_to_open (CptWindow *self, const GError *error)
{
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

/* Another command line can ask for a profile at any moment. Returns: FALSE when that would cost typed input.
 */
static gboolean
leave_dialogs (CptWindow *self)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < dialogs->len; i++)
    if (CPT_IS_FORM (dialogs->pdata[i]) && cpt_form_has_unsent_input (dialogs->pdata[i]))
      {
        cpt_fail (&error, CPT_ERROR_CONFLICT, _ ("Finish or cancel the open form, then change profile."));
        g_clear_pointer (&self->pending_location, g_free);
        fail_to_open (self, error);
        return FALSE;
      }
  cpt_dismiss_dialogs (GTK_WINDOW (self));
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
  if (keeps_record && self->pending_location == NULL)
    self->pending_location = dup_location (self);
  cpt_window_set_desk (self, desk, source);
}

void
cpt_window_switch_profile (CptWindow *self, const char *source)
{
  g_autoptr (GError) error = NULL;

  if (g_strcmp0 (source, self->source) == 0)
    return;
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
back_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWindow *self = CPT_WINDOW (widget);
  g_autofree char *location = g_queue_pop_head (&self->history);

  if (location != NULL)
    go_to (self, location);
  update_back (self);
}

static void
section_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptSection *section = get_section (CPT_WINDOW (widget));

  if (section == NULL)
    return;

  const CptSectionClass *klass = CPT_SECTION_GET_CLASS (section);
  void (*act) (CptSection * self) = g_str_equal (name, "win.refresh") ? klass->refresh
                                    : g_str_equal (name, "win.new")   ? klass->create
                                                                      : klass->focus_filter;
  if (act != NULL)
    act (section);
}

static void
search_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_search_button_popup (CPT_WINDOW (widget)->search);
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

static void
privacy_changed_cb (CptWindow *self)
{
  cpt_widget_set_class (self, "privacy", g_settings_get_boolean (self->settings, "privacy"));
}

static gboolean
cpt_window_close_request (GtkWindow *window)
{
  CptWindow *self = CPT_WINDOW (window);
  g_autofree char *location = self->desk != NULL ? dup_location (self) : NULL;

  g_settings_set_string (self->settings, "location", location != NULL ? location : "");
  cpt_dismiss_dialogs (window);
  close_desk (self);
  return GTK_WINDOW_CLASS (cpt_window_parent_class)->close_request (window);
}

CptWindow *
cpt_window_new (GtkApplication *application, GSettings *settings)
{
  CptWindow *self = g_object_new (CPT_TYPE_WINDOW, "application", application, NULL);
  g_autoptr (GAction) privacy = g_settings_create_action (settings, "privacy");

  self->settings = g_object_ref (settings);
  g_settings_bind (settings, "window-width", self, "default-width", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-height", self, "default-height", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "window-maximized", self, "maximized", G_SETTINGS_BIND_DEFAULT);
  g_action_map_add_action (G_ACTION_MAP (self), privacy);
  g_signal_connect_object (settings, "changed::privacy", G_CALLBACK (privacy_changed_cb), self,
                           G_CONNECT_SWAPPED);
  privacy_changed_cb (self);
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
  g_queue_clear_full (&self->history, g_free);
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
  gtk_widget_class_install_action (widget_class, "win.back", NULL, back_action);
  gtk_widget_class_install_action (widget_class, "win.search", NULL, search_action);
  gtk_widget_class_install_action (widget_class, "win.refresh", NULL, section_action);
  gtk_widget_class_install_action (widget_class, "win.new", NULL, section_action);
  gtk_widget_class_install_action (widget_class, "win.filter", NULL, section_action);
  gtk_widget_class_install_action (widget_class, "win.set-badge", "(su)", set_badge_action);
  gtk_widget_class_install_action (widget_class, "win.open-file", NULL, open_file_action);
  gtk_widget_class_install_action (widget_class, "win.preferences", NULL, dialog_action);
  gtk_widget_class_install_action (widget_class, "win.shortcuts", NULL, dialog_action);
  gtk_widget_class_install_action (widget_class, "win.about", NULL, dialog_action);
  cpt_class_mark_changes (widget_class, "win.new", NULL);
  cpt_shortcuts_install (widget_class);

  g_type_ensure (CPT_TYPE_ADDRESS_BAR);
  g_type_ensure (CPT_TYPE_QUEUE_BAR);
  g_type_ensure (CPT_TYPE_SEARCH_BUTTON);
  g_type_ensure (CPT_TYPE_SIDEBAR);
  g_type_ensure (CPT_TYPE_TEAM_BANNER);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWindow, welcome_menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, main_menu);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, sections);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, live_bar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, drop_hint);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, address_bar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, team_banner);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, queue_bar);
  gtk_widget_class_bind_template_child (widget_class, CptWindow, search);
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
  update_back (self);
}
