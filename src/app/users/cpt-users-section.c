#include <glib/gi18n.h>
#include <string.h>

#include "app/bulk/cpt-import-dialog.h"
#include "app/bulk/cpt-selection-bar.h"
#include "app/shell/cpt-sections.h"
#include "app/users/cpt-saved-user-filters.h"
#include "app/users/cpt-user-detail.h"
#include "app/users/cpt-user-form.h"
#include "app/users/cpt-user-news.h"
#include "app/users/cpt-user-notices.h"
#include "app/users/cpt-user-statement-saver.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "services/users/cpt-user-watch.h"

G_DECLARE_FINAL_TYPE (CptUsersSection, cpt_users_section, CPT, USERS_SECTION, CptSection)

struct _CptUsersSection
{
  CptSection parent_instance;
  CptSplit *split;
  GtkEditable *search;
  CptChooser *kyc;
  GtkToggleButton *in_debt;
  CptSavedUserFilters *saved;
  CptUserNotices *notices;
  GtkWidget *menu_button;
  GMenuModel *list_menu;
  CptRecordList *list;
  CptUserDetail *detail;

  GtkColumnViewColumn *balance_column;
  GtkColumnViewColumn *debt_column; /* in its place, for those in debt */
  CptUserQuery *query;              /* of the list that is showing */
  gboolean opens_first;
  gboolean is_stale; /* one of its rows has changed elsewhere */
  char *id;          /* (nullable): of the open user */
  char *created_id;  /* (nullable): of the latest that this desk made */
};

G_DEFINE_FINAL_TYPE (CptUsersSection, cpt_users_section, CPT_TYPE_SECTION)

/* Returns: (transfer none) (nullable) */
static CptUser *
find_row (CptUsersSection *self, const char *id)
{
  return cpt_paged_list_lookup (CPT_PAGED_LIST (cpt_record_list_get_model (self->list)), id);
}

static gboolean
is_all_loaded (CptUsersSection *self)
{
  return cpt_paged_list_is_complete (CPT_PAGED_LIST (cpt_record_list_get_model (self->list)));
}

static void
update_location (CptUsersSection *self)
{
  g_autofree char *place =
      self->id != NULL ? g_strjoin ("/", self->id, cpt_user_detail_get_part (self->detail), NULL) : NULL;

  cpt_section_set_id (self, place);
}

static void
show_user (CptUsersSection *self, const char *id)
{
  cpt_text_replace (&self->id, id);
  update_location (self);
  cpt_record_list_highlight (self->list, "id", id);
  cpt_user_detail_show (self->detail, id, find_row (self, id));
  cpt_split_show (self->split, id);
}

static void
selected_cb (CptUsersSection *self, CptRecord *user)
{
  show_user (self, cpt_record_get_text (user, "id"));
}

static char *
locate_cb (CptRecordList *list, CptRecord *user)
{
  return g_strconcat ("users/", cpt_record_get_text (user, "id"), NULL);
}

static void
loaded_cb (CptUsersSection *self, CptUser *user)
{
  CptUser *row = find_row (self, cpt_record_get_text (user, "id"));

  if (row != NULL)
    cpt_record_update (row, user);
  /* The service puts a new user where it likes, which in a long list is out of reach. */
  else if (self->created_id != NULL && cpt_record_is (user, "id", self->created_id) && !is_all_loaded (self))
    gtk_editable_set_text (self->search, self->created_id);
  g_clear_pointer (&self->created_id, g_free);
}

/* Enter in the search box opens the first match, as soon as there is one. */
static void
open_first_if_asked (CptUsersSection *self)
{
  g_autoptr (CptRecord) first =
      self->opens_first ? g_list_model_get_item (cpt_record_list_get_model (self->list), 0) : NULL;

  if (first == NULL)
    return;
  self->opens_first = FALSE;
  selected_cb (self, first);
}

static void
load_list (CptUsersSection *self)
{
  g_autoptr (CptPagedList) users =
      cpt_users_service_list (cpt_widget_get_client (self, CPT_SERVICE_USERS), self->query);
  gboolean is_debtors = cpt_record_get_boolean (self->query, "in-debt");

  self->opens_first = self->is_stale = FALSE;
  cpt_column_set_applies (self->balance_column, !is_debtors);
  cpt_column_set_applies (self->debt_column, is_debtors);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (users), !cpt_user_query_is_empty (self->query));
  g_signal_connect_object (users, "state-changed", G_CALLBACK (open_first_if_asked), self, G_CONNECT_SWAPPED);
}

static void
filter_changed_cb (CptUsersSection *self)
{
  g_autoptr (CptUserQuery) query = cpt_user_query_new (gtk_editable_get_text (self->search));

  cpt_record_set_text (query, "kyc-status", cpt_chooser_get_value (self->kyc));
  cpt_record_set_boolean (query, "in-debt", gtk_toggle_button_get_active (self->in_debt));
  if (cpt_record_equal (query, self->query))
    return;
  g_set_object (&self->query, query);
  cpt_saved_user_filters_set_current (self->saved, query);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "users.clear-filters", !cpt_user_query_is_empty (query));
  load_list (self);
}

static void
search_activated_cb (CptUsersSection *self)
{
  filter_changed_cb (self);
  self->opens_first = TRUE;
  open_first_if_asked (self);
}

static void
saved_filter_cb (CptUsersSection *self, CptUserQuery *query)
{
  g_autofree char *text = cpt_record_format (query, "text");

  cpt_chooser_set_value (self->kyc, cpt_record_get_text (query, "kyc-status"));
  gtk_editable_set_text (self->search, text);
  gtk_toggle_button_set_active (self->in_debt, cpt_record_get_boolean (query, "in-debt"));
  filter_changed_cb (self);
}

static void
clear_filters_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (CptUserQuery) everyone = cpt_user_query_new (NULL);

  saved_filter_cb (CPT_USERS_SECTION (widget), everyone);
}

static void
import_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_import_dialog_present (CPT_SECTION (widget));
}

static void
archive_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_user_archive_present (widget, cpt_section_get_desk (widget), 0);
}

static GtkColumnViewColumn *
add_column (CptUsersSection *self, const char *field, const char *title, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_USER, field, title, flags | CPT_COLUMN_SORT_HERE);
}

static void
add_columns (CptUsersSection *self)
{
  add_column (self, "name", NULL, CPT_COLUMN_EXPAND);
  cpt_column_set_rank (add_column (self, "id", NULL, CPT_COLUMN_PLAIN), 2, 0);
  cpt_column_set_rank (add_column (self, "email", NULL, CPT_COLUMN_EXPAND), 3, 0);
  cpt_column_set_rank (add_column (self, "phone", NULL, CPT_COLUMN_PLAIN), 4, 0);
  cpt_column_set_rank (add_column (self, "birth-date", NULL, CPT_COLUMN_PLAIN), 5, 0);
  cpt_column_set_rank (add_column (self, "city", NULL, CPT_COLUMN_PLAIN), 6, 0);

  GtkColumnViewColumn *standing = add_column (self, "standing", NULL, CPT_COLUMN_PLAIN);
  cpt_column_stand_in_for (standing,
                           cpt_column_set_rank (add_column (self, "status", NULL, CPT_COLUMN_PLAIN), 1, 0));
  cpt_column_set_rank (add_column (self, "kyc-status", NULL, CPT_COLUMN_PLAIN), 1, 0);
  self->balance_column = add_column (self, "balance", _ ("Available"), CPT_COLUMN_PLAIN);
  self->debt_column = add_column (self, "debt", NULL, CPT_COLUMN_PLAIN);
}

static void
catch_up (CptSection *section)
{
  CptUsersSection *self = CPT_USERS_SECTION (section);
  CptPagedList *users = CPT_PAGED_LIST (cpt_record_list_get_model (self->list));

  if (!self->is_stale || !gtk_widget_get_mapped (GTK_WIDGET (self)) ||
      cpt_paged_list_get_error (users) != NULL)
    return;
  /* An import needs all the calls that the service allows. */
  if (cpt_widget_get_dialog_parent (self) != cpt_widget_get_main_window (self))
    {
      cpt_section_catch_up_soon (self);
      return;
    }
  self->is_stale = FALSE;
  cpt_paged_list_refresh (users);
}

/* Every desk would ask the service, so only for a row that it shows, or would show. */
static void
entry_changed_cb (CptUsersSection *self, CptJournalEntry *entry)
{
  const char *id = cpt_record_get_text (entry, "target");

  if (id == NULL || !cpt_record_is (entry, "service", "users") || !cpt_record_is (entry, "outcome", "done"))
    return;
  if (cpt_record_is (entry, "action", "user-create") &&
      cpt_desk_is_own_entry (cpt_section_get_desk (self), entry))
    cpt_text_replace (&self->created_id, id);
  /* The open user's page brings its row up to date. */
  self->is_stale |= find_row (self, id) != NULL ? g_strcmp0 (id, self->id) != 0 : is_all_loaded (self);
  cpt_section_catch_up_soon (self);
}

static void
start (CptSection *section)
{
  CptUsersSection *self = CPT_USERS_SECTION (section);

  add_columns (self);
  cpt_chooser_add_choices (self->kyc, cpt_user_kyc_statuses);
  cpt_user_detail_start (self->detail, cpt_section_get_desk (self));
  cpt_import_dialog_remind (section);
  cpt_user_notices_start (self->notices, cpt_section_get_desk (self));
  filter_changed_cb (self);
  g_signal_connect_object (cpt_desk_get_journal (cpt_section_get_desk (self)), "changed",
                           G_CALLBACK (entry_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (catch_up), NULL);
}

/* "kyc:STATUS", "debt:" and "search:TEXT" filter the list. */
static gboolean
open_filter (CptUsersSection *self, const char *place)
{
  g_autoptr (CptUserQuery) query =
      cpt_user_query_new (g_str_has_prefix (place, "search:") ? strchr (place, ':') + 1 : NULL);

  if (g_str_has_prefix (place, "kyc:"))
    cpt_record_set_text (query, "kyc-status", strchr (place, ':') + 1);
  cpt_record_set_boolean (query, "in-debt", g_str_equal (place, "debt:"));
  if (cpt_user_query_is_empty (query))
    return FALSE;
  saved_filter_cb (self, query);
  cpt_widget_turn_to (GTK_WIDGET (self->list));
  return TRUE;
}

/* An id may hold a slash, so only the known endings are a part of the page. */
static void
open_user (CptUsersSection *self, const char *place)
{
  g_auto (GStrv) parts = g_regex_split_simple (
      "(?<=.)/(?=(?:timeline|accounts|activity|statements)$|(?:card|account)/[^/]+$)", place, 0, 0);

  show_user (self, parts[0]);
  if (parts[1] != NULL)
    cpt_user_detail_turn_to (self->detail, parts[1]);
}

static void
open_place (CptSection *section, const char *place)
{
  if (g_str_has_prefix (place, CPT_USERS_ARCHIVE_PREFIX))
    cpt_user_archive_present (section, cpt_section_get_desk (section),
                              cpt_date_from_iso (place + strlen (CPT_USERS_ARCHIVE_PREFIX)));
  else if (g_str_equal (place, CPT_USERS_IMPORT) && cpt_change_lock_get_reason (section) != NULL)
    cpt_toast (section, cpt_change_lock_get_reason (section));
  else if (g_str_equal (place, CPT_USERS_IMPORT))
    cpt_import_dialog_present (section);
  else if (g_str_equal (place, CPT_USERS_NOTICES))
    cpt_user_notices_popup (CPT_USERS_SECTION (section)->notices);
  else if (!open_filter (CPT_USERS_SECTION (section), place))
    open_user (CPT_USERS_SECTION (section), place);
}

static void
refresh (CptSection *section)
{
  load_list (CPT_USERS_SECTION (section));
  cpt_user_detail_refresh (CPT_USERS_SECTION (section)->detail);
  cpt_user_watch_poll (cpt_user_watch_get (cpt_section_get_desk (section)));
}

static void
create (CptSection *section)
{
  cpt_user_form_present (section, NULL);
}

static void
focus_filter (CptSection *section)
{
  gtk_widget_grab_focus (GTK_WIDGET (CPT_USERS_SECTION (section)->search));
}

static void
cpt_users_section_finalize (GObject *object)
{
  g_clear_object (&CPT_USERS_SECTION (object)->query);
  g_free (CPT_USERS_SECTION (object)->id);
  g_free (CPT_USERS_SECTION (object)->created_id);
  G_OBJECT_CLASS (cpt_users_section_parent_class)->finalize (object);
}

static void
cpt_users_section_class_init (CptUsersSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_users_section_finalize;
  CPT_SECTION_CLASS (klass)->start = start;
  CPT_SECTION_CLASS (klass)->open = open_place;
  CPT_SECTION_CLASS (klass)->refresh = refresh;
  CPT_SECTION_CLASS (klass)->catch_up = catch_up;
  CPT_SECTION_CLASS (klass)->create = create;
  CPT_SECTION_CLASS (klass)->focus_filter = focus_filter;
  g_type_ensure (CPT_TYPE_SAVED_USER_FILTERS);
  g_type_ensure (CPT_TYPE_SELECTION_BAR);
  g_type_ensure (CPT_TYPE_USER_DETAIL);
  g_type_ensure (CPT_TYPE_USER_NOTICES);
  gtk_widget_class_install_action (widget_class, "users.clear-filters", NULL, clear_filters_action);
  gtk_widget_class_install_action (widget_class, "users.import", NULL, import_action);
  gtk_widget_class_install_action (widget_class, "users.archive", NULL, archive_action);
  cpt_class_mark_changes (widget_class, "users.import", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, list_menu);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, split);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, kyc);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, in_debt);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, saved);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, notices);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptUsersSection, detail);
  gtk_widget_class_bind_template_callback (widget_class, update_location);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, saved_filter_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, loaded_cb);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, create);
}

static void
cpt_users_section_init (CptUsersSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_menu_button_defer (self->menu_button, self->list_menu);
}

const CptSectionInfo cpt_users_section_info = { .name = "users",
                                                .label = N_ ("Users"),
                                                .service = CPT_SERVICE_USERS,
                                                .get_type = cpt_users_section_get_type,
                                                .watch = cpt_user_news_watch };
