#include "app/users/cpt-user-detail.h"

#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-bar.h"
#include "app/cases/cpt-related-cases.h"
#include "app/freeze/cpt-closure-question.h"
#include "app/freeze/cpt-freeze-bar.h"
#include "app/freeze/cpt-freeze-form.h"
#include "app/users/cpt-customer-actions.h"
#include "app/users/cpt-customer-event-list.h"
#include "app/users/cpt-customer-keys.h"
#include "app/users/cpt-customer-view.h"
#include "app/users/cpt-customer-visitors.h"
#include "app/users/cpt-sheet.h"
#include "app/users/cpt-user-actions.h"
#include "app/users/cpt-user-form.h"
#include "app/users/cpt-user-standing.h"
#include "app/users/cpt-user-tab.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-user-change.h"
#include "features/search/cpt-known-people.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-permissions.h"
#include "services/users/cpt-user-watch.h"

#define LONG_NAME 30

static const struct
{
  const char *name;
  const char *title;
  GType (*get_type) (void);
} tabs[] = {
  { "profile", CPT_NC_ ("user tab", "Profile"), cpt_user_profile_tab_get_type },
  { "timeline", CPT_NC_ ("user tab", "History"), cpt_user_timeline_tab_get_type },
  { "accounts", CPT_NC_ ("user tab", "Accounts"), cpt_user_accounts_tab_get_type },
  { "activity", CPT_NC_ ("user tab", "Transactions"), cpt_user_activity_tab_get_type },
  { "statements", CPT_NC_ ("user tab", "Statements"), cpt_user_statements_tab_get_type },
};

struct _CptUserDetail
{
  AdwBin parent_instance;
  CptPanel *panel;
  CptDetail *page;
  AdwAvatar *avatar;
  GtkWidget *name;
  GtkWidget *menu_button;
  GMenuModel *user_menu;
  CptErrorBar *error_bar;
  CptErrorBar *change_bar;
  CptApprovalBar *requests;
  CptFreezeBar *freeze_bar;
  CptErrorBar *status_bar;
  CptErrorBar *visitors_bar;
  CptDetail *figures;
  GtkWidget *debt;
  GtkWidget *balance_failure;
  CptErrorBar *balance_bar;
  GtkWidget *failure;
  CptRelatedCases *cases;
  CptRelatedCases *remaining_cases; /* of a user whom the service does not give */
  GtkStack *tabs;

  CptDesk *desk;
  CptCustomer *customer;
  CptCustomer *ahead; /* (nullable): becomes the customer once the user is read */
  char *id;
  char *sought;      /* (nullable): a card or a sub-account to show once the user is read */
  gboolean is_fresh; /* an action starts only from what was just read */
  gboolean is_closing;
  gboolean is_logged; /* this opening is among the journal's views */
  GCancellable *cancellable;
};

static guint loaded_signal, turned_signal;

G_DEFINE_FINAL_TYPE (CptUserDetail, cpt_user_detail, ADW_TYPE_BIN)

static CptUser *
get_user (gpointer self)
{
  return cpt_detail_get_record (CPT_USER_DETAIL (self)->page);
}

static CptUsersService *
get_service (CptUserDetail *self)
{
  return cpt_desk_get_client (self->desk, CPT_SERVICE_USERS);
}

static gboolean
is_offered (CptUser *user, CptUserAction action)
{
  return cpt_user_permit_action (user, action, NULL) == CPT_PERMISSION_OFFERED;
}

static void
update_actions (CptUserDetail *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  CptUser *user = self->is_fresh && !self->is_closing ? get_user (self) : NULL;

  cpt_change_set_enabled (widget, "user.edit", cpt_user_permit_edit (user, NULL) == CPT_PERMISSION_OFFERED);
  cpt_change_set_enabled (widget, "user.terms", is_offered (user, CPT_USER_ACCEPT_TERMS));
  cpt_change_set_enabled (widget, "user.block", is_offered (user, CPT_USER_BLOCK));
  cpt_change_set_enabled (widget, "user.unblock", is_offered (user, CPT_USER_UNBLOCK));
  cpt_change_set_enabled (widget, "user.freeze",
                          get_user (self) != NULL && !self->is_closing &&
                              !cpt_user_is_closed (get_user (self)));
  cpt_change_set_enabled (widget, "user.close", is_offered (user, CPT_USER_CLOSE));
  cpt_change_set_enabled (widget, "user.open-case", get_user (self) != NULL);
  cpt_customer_actions_update (widget, self->customer);
}

/* @record: a CptUser or a CptUserBalance, which name their figures alike. */
static void
show_figures (CptUserDetail *self, gpointer record)
{
  const CptMoney *debt = cpt_record_get_money (record, "debt");

  cpt_detail_set_record (self->figures, record);
  cpt_widget_set_class (self->debt, "error", debt != NULL && debt->minor != 0);
}

static void
show_failure (CptUserDetail *self, CptCustomerPart part)
{
  GtkWidget *list = gtk_widget_get_first_child (self->failure);

  if (part != CPT_CUSTOMER_PAYMENTS)
    return;

  g_autoptr (CptCustomerEvent) failure = cpt_customer_dup_failure (self->customer, cpt_date_today ());
  cpt_customer_event_list_clear (list);
  if (failure != NULL)
    cpt_customer_event_list_append (list, failure);
  gtk_widget_set_visible (self->failure, failure != NULL);
}

static void
drop_customer (CptUserDetail *self)
{
  if (self->customer != NULL)
    g_signal_handlers_disconnect_by_data (self->customer, self);
  g_clear_object (&self->customer);
  g_clear_object (&self->ahead);
  update_actions (self);
}

static void
show_customer (CptUserDetail *self, CptUser *user)
{
  g_autoptr (CptCustomer) ahead = g_steal_pointer (&self->ahead);

  /* A colleague's change must not empty the timeline under the agent's eyes. */
  if (cpt_desk_get_team (self->desk) != NULL && self->customer != NULL && !cpt_user_is_closed (user) &&
      cpt_customer_complete (self->customer, user))
    {
      for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
        cpt_customer_reload (self->customer, part);
      cpt_customer_views_show (GTK_WIDGET (self->tabs), self->customer);
      return;
    }
  drop_customer (self);
  self->customer = ahead != NULL && cpt_customer_complete (ahead, user) ? g_steal_pointer (&ahead)
                                                                        : cpt_customer_new (self->desk, user);
  g_signal_connect_swapped (self->customer, "changed", G_CALLBACK (show_failure), self);
  cpt_customer_load (self->customer, CPT_CUSTOMER_PAYMENTS);
  cpt_customer_views_show (GTK_WIDGET (self->tabs), self->customer);
  cpt_approval_bar_follow (self->requests, self->desk, "user-close", cpt_record_get_text (user, "id"));
  show_failure (self, CPT_CUSTOMER_PAYMENTS);
  update_actions (self);
}

static void
show_in_tab (CptUserDetail *self, GtkWidget *tab)
{
  cpt_detail_set_record (CPT_DETAIL (tab), get_user (self));
  cpt_user_tab_reload (CPT_USER_TAB (tab));
}

/* A tab is built when it is first in view. */
static void
build_tab (CptUserDetail *self)
{
  AdwBin *place = ADW_BIN (gtk_stack_get_visible_child (self->tabs));

  for (guint i = 0; self->customer != NULL && i < G_N_ELEMENTS (tabs); i++)
    if (g_strcmp0 (tabs[i].name, gtk_stack_get_visible_child_name (self->tabs)) == 0 &&
        adw_bin_get_child (place) == NULL)
      {
        adw_bin_set_child (place, g_object_new (tabs[i].get_type (), NULL));
        show_in_tab (self, adw_bin_get_child (place));
        cpt_customer_views_show (GTK_WIDGET (place), self->customer);
      }
}

static void
show_user (CptUserDetail *self, CptUser *user)
{
  gboolean has_name = cpt_record_has (user, "last-name");
  gboolean is_long = g_utf8_strlen (cpt_record_get_text (user, "name"), -1) > LONG_NAME;

  cpt_detail_set_record (self->page, user);
  cpt_record_view_set_record (self->remaining_cases, NULL);
  cpt_widget_set_class (self->name, "title-2", !is_long);
  cpt_widget_set_class (self->name, "heading", is_long);
  adw_avatar_set_text (self->avatar, has_name ? cpt_record_get_text (user, "name") : "");
  gtk_widget_set_visible (GTK_WIDGET (self->figures), cpt_user_get_status (user) != CPT_USER_STATUS_CLOSED);
  if (cpt_detail_get_record (self->figures) == NULL || CPT_IS_USER (cpt_detail_get_record (self->figures)))
    show_figures (self, user);
  for (guint i = 0; i < G_N_ELEMENTS (tabs); i++)
    {
      GtkWidget *tab = adw_bin_get_child (ADW_BIN (gtk_stack_get_child_by_name (self->tabs, tabs[i].name)));

      if (tab != NULL)
        show_in_tab (self, tab);
    }
  cpt_freeze_bar_follow (self->freeze_bar,
                         cpt_user_is_closed (user) ? NULL : cpt_record_get_text (user, "id"));
  show_customer (self, user);
  build_tab (self);
  cpt_panel_show_content (self->panel);
}

static void
journal_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  CptUserDetail *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, &error) &&
      cpt_error_is_cancelled (error))
    return;

  g_autofree char *changes = cpt_user_describe_changes (G_LIST_MODEL (entries));
  g_autofree char *status = cpt_user_describe_status (get_user (self), G_LIST_MODEL (entries));
  if (error != NULL && cpt_desk_get_team (self->desk) != NULL)
    cpt_text_replace (
        &changes,
        _ ("The team’s records cannot be read: unsettled changes and failed payments do not show here."));
  cpt_error_bar_show_warning (self->change_bar, changes);
  if (cpt_user_is_closed (get_user (self)))
    cpt_error_bar_show_note (self->status_bar, status);
  else
    cpt_error_bar_show_warning (self->status_bar, status);
  cpt_widget_set_class (self->status_bar, "personal",
                        cpt_user_get_status (get_user (self)) == CPT_USER_STATUS_BLOCKED);
}

static void
read_journal (CptUserDetail *self)
{
  g_autoptr (CptPagedList) entries = cpt_journal_list (
      cpt_desk_get_journal (self->desk), &(CptJournalFilter){ .service = "users", .target = self->id });

  cpt_paged_list_load_all_async (entries, self->cancellable, journal_cb, self);
}

static void
accept_user (CptUserDetail *self, CptUser *user)
{
  if (!cpt_record_equal (user, get_user (self)))
    show_user (self, user);
  self->is_fresh = TRUE;
  cpt_known_people_add_user (self->desk, user);
  update_actions (self);
  read_journal (self);
  if (self->sought != NULL)
    cpt_sheet_present_sought (GTK_WIDGET (self), user, self->sought);
  g_clear_pointer (&self->sought, g_free);
  g_signal_emit (self, loaded_signal, 0, user);
}

/* Only once the read has ended, so that the rows that an arrow key passes over are not logged. After a
 * failure the page still shows what the list knew. */
static void
log_opening (CptUserDetail *self)
{
  if (self->is_logged || get_user (self) == NULL)
    return;
  self->is_logged = TRUE;
  cpt_log_customer_view (self, self->desk, cpt_record_get_text (get_user (self), "id"));
}

/* Cases outlive their customer, whom the service may have forgotten. */
static void
show_unread (CptUserDetail *self, const GError *error)
{
  g_autoptr (CptUser) user = g_object_new (CPT_TYPE_USER, "app-user-id", self->id, NULL);

  cpt_panel_show_error (self->panel, error);
  cpt_record_view_set_record (self->remaining_cases, user);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptUserDetail *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_error_bar_show_error (self->error_bar, error);
  if (user != NULL)
    accept_user (self, user);
  else if (get_user (self) == NULL)
    show_unread (self, error);
  else
    read_journal (self);
  log_opening (self);
}

static void
balance_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptUserDetail *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUserBalance) balance = cpt_users_service_get_balance_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (balance != NULL || get_user (self) != NULL)
    show_figures (self, balance != NULL ? (gpointer) balance : get_user (self));
  cpt_error_bar_show_error (self->balance_bar, error);
  gtk_widget_set_visible (self->balance_failure, error != NULL);
}

static void
read_user (CptUserDetail *self)
{
  cpt_users_service_get_async (get_service (self), self->id, cpt_cancellable_renew (&self->cancellable),
                               user_cb, self);
  cpt_users_service_get_balance_async (get_service (self), self->id, self->cancellable, balance_cb, self);
}

void
cpt_user_detail_refresh (CptUserDetail *self)
{
  if (self->id == NULL)
    return;
  read_user (self);
  if (get_user (self) != NULL)
    show_user (self, get_user (self));
  else
    cpt_panel_show_loading (self->panel);
}

void
cpt_user_detail_show (CptUserDetail *self, const char *id, CptUser *known)
{
  g_autoptr (CptUser) copy = known != NULL ? cpt_record_copy (known) : NULL;

  self->is_logged = FALSE;
  g_clear_pointer (&self->sought, g_free);
  if (cpt_text_replace (&self->id, id))
    {
      self->is_fresh = FALSE;
      drop_customer (self);
      cpt_error_bar_show_error (self->error_bar, NULL);
      cpt_error_bar_show_error (self->change_bar, NULL);
      cpt_error_bar_show_error (self->status_bar, NULL);
      gtk_widget_set_visible (self->balance_failure, FALSE);
      cpt_detail_set_record (self->figures, NULL);
      cpt_detail_set_record (self->page, copy);
      cpt_record_view_set_record (self->remaining_cases, NULL);
      if (copy == NULL && g_strcmp0 (gtk_stack_get_visible_child_name (self->tabs), "accounts") == 0)
        self->ahead = cpt_customer_new_ahead (self->desk, id);
    }
  cpt_user_detail_refresh (self);
}

void
cpt_user_detail_turn_to (CptUserDetail *self, const char *part)
{
  gboolean is_tab = gtk_stack_get_child_by_name (self->tabs, part) != NULL;

  gtk_stack_set_visible_child_name (self->tabs, is_tab ? part : "accounts");
  cpt_text_replace (&self->sought, is_tab ? NULL : part);
}

const char *
cpt_user_detail_get_part (CptUserDetail *self)
{
  const char *name = gtk_stack_get_visible_child_name (self->tabs);

  return g_strcmp0 (name, tabs[0].name) != 0 ? name : NULL;
}

static void
turned_cb (CptUserDetail *self)
{
  build_tab (self);
  if (!cpt_widget_is_dropped (self))
    g_signal_emit (self, turned_signal, 0);
}

static void
journal_changed_cb (CptUserDetail *self, CptJournalEntry *entry)
{
  if (get_user (self) == NULL || !cpt_record_is (entry, "service", "users") ||
      !cpt_record_is (entry, "target", self->id))
    return;
  if (cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_DONE)
    read_journal (self);
  else if (!cpt_record_is (entry, "action", "user-close"))
    {
      self->is_fresh = FALSE;
      update_actions (self);
      read_user (self);
    }
  else
    {
      g_autoptr (CptUser) remains = cpt_record_copy (get_user (self));

      cpt_user_forget (remains);
      cpt_cancellable_renew (&self->cancellable);
      accept_user (self, remains);
    }
}

static void
events_arrived_cb (CptUserDetail *self, GListModel *events)
{
  gboolean is_concerned = FALSE;

  for (guint i = 0; self->id != NULL && i < g_list_model_get_n_items (events); i++)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (events, i);

      is_concerned |= cpt_record_is (event, "user-id", self->id);
    }
  if (is_concerned)
    read_user (self);
}

static void
missed_cb (CptUserDetail *self)
{
  if (get_user (self) != NULL && !self->is_closing && !cpt_widget_is_dropped (self))
    read_user (self);
}

static void
set_closing (CptUserDetail *self, gboolean is_closing)
{
  self->is_closing = is_closing;
  update_actions (self);
}

static void
closed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserDetail) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (result, &user, &error);

  set_closing (self, FALSE);
  if (entry == NULL)
    cpt_show_error (self,
                    g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN) ||
                            g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL)
                        ? _ ("The user may have been closed")
                        : _ ("The user was not closed"),
                    error);
  else if (cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE)
    cpt_toast (self, _ ("User closed, and erased from Comptoir"));
}

/* The id is the one that was confirmed, whatever the page shows by now. */
static void
closure_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptUserDetail *self = CPT_USER_DETAIL (source);
  g_autofree char *id = user_data;
  g_autofree char *reason = cpt_ask_dup_reason (result);

  if (cpt_closure_confirm_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  cpt_keep_reason (self, id, reason);
  set_closing (self, TRUE);
  cpt_user_act_async (self->desk, id, CPT_USER_CLOSE, reason, closed_cb, g_object_ref (self));
}

static void
closure_reviewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserDetail) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptClosureReview) review = cpt_closure_review_finish (result, &error);

  set_closing (self, FALSE);
  if (review == NULL)
    cpt_show_error (self, _ ("The closure cannot be reviewed"), error);
  else if (cpt_record_has (review, "complaint"))
    cpt_closure_show_refusal (self, review);
  else
    cpt_closure_confirm_async (self, self->desk, review, closure_answered_cb, g_strdup (self->id));
}

static void
close_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptUserDetail *self = CPT_USER_DETAIL (widget);

  set_closing (self, TRUE);
  cpt_closure_review_async (self->desk, self->id, self->cancellable, closure_reviewed_cb,
                            g_object_ref (self));
}

static void
freeze_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_freeze_form_present (widget, cpt_record_get_text (get_user (widget), "id"), CPT_FREEZING, NULL);
}

static void
edit_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_user_form_present (widget, get_user (widget));
}

static void
open_case_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_related_cases_open_new (CPT_USER_DETAIL (widget)->cases);
}

static void
ask_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptUserAction action = g_str_equal (name, "user.block")     ? CPT_USER_BLOCK
                         : g_str_equal (name, "user.unblock") ? CPT_USER_UNBLOCK
                                                              : CPT_USER_ACCEPT_TERMS;

  cpt_user_action_present (widget, get_user (widget), action);
}

static void
show_tab_action (GtkWidget *widget, const char *name, GVariant *tab)
{
  gtk_stack_set_visible_child_name (CPT_USER_DETAIL (widget)->tabs, g_variant_get_string (tab, NULL));
}

static void
copy_cb (CptUserDetail *self)
{
  cpt_copy (self, self->id);
}

void
cpt_user_detail_start (CptUserDetail *self, CptDesk *desk)
{
  self->desk = g_object_ref (desk);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_user_watch_get (desk), "arrived", G_CALLBACK (events_arrived_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "missed", G_CALLBACK (missed_cb), self);
  cpt_customer_visitors_watch (self->visitors_bar, self->page, desk);
}

/* A closure under way keeps the page alive after it has left the window. */
static void
cpt_user_detail_unroot (GtkWidget *widget)
{
  CptUserDetail *self = CPT_USER_DETAIL (widget);

  cpt_cancellable_clear (&self->cancellable);
  drop_customer (self);
  if (self->desk != NULL)
    g_signal_handlers_disconnect_by_data (cpt_desk_get_journal (self->desk), self);
  GTK_WIDGET_CLASS (cpt_user_detail_parent_class)->unroot (widget);
}

static void
cpt_user_detail_finalize (GObject *object)
{
  g_clear_object (&CPT_USER_DETAIL (object)->desk);
  g_free (CPT_USER_DETAIL (object)->id);
  g_free (CPT_USER_DETAIL (object)->sought);
  G_OBJECT_CLASS (cpt_user_detail_parent_class)->finalize (object);
}

static void
cpt_user_detail_class_init (CptUserDetailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_user_detail_finalize;
  widget_class->unroot = cpt_user_detail_unroot;
  turned_signal =
      g_signal_new ("turned", CPT_TYPE_USER_DETAIL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  loaded_signal = g_signal_new ("loaded", CPT_TYPE_USER_DETAIL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, CPT_TYPE_USER);
  gtk_widget_class_install_action (widget_class, "user.edit", NULL, edit_action);
  gtk_widget_class_install_action (widget_class, "user.terms", NULL, ask_action);
  gtk_widget_class_install_action (widget_class, "user.block", NULL, ask_action);
  gtk_widget_class_install_action (widget_class, "user.unblock", NULL, ask_action);
  gtk_widget_class_install_action (widget_class, "user.freeze", NULL, freeze_action);
  gtk_widget_class_install_action (widget_class, "user.close", NULL, close_action);
  gtk_widget_class_install_action (widget_class, "user.show-tab", "s", show_tab_action);
  cpt_class_mark_changes (widget_class, "user.edit", "user.terms", "user.block", "user.unblock", "user.close",
                          "user.freeze", NULL);
  gtk_widget_class_install_action (widget_class, "user.open-case", NULL, open_case_action);
  cpt_class_mark_changes (widget_class, "user.open-case", NULL);
  cpt_customer_actions_install (widget_class);
  g_type_ensure (CPT_TYPE_APPROVAL_BAR);
  g_type_ensure (CPT_TYPE_FREEZE_BAR);
  g_type_ensure (CPT_TYPE_RELATED_CASES);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/detail.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, user_menu);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, panel);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, page);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, avatar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, name);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, change_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, requests);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, freeze_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, status_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, visitors_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, figures);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, debt);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, balance_failure);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, balance_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, failure);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, cases);
  gtk_widget_class_bind_template_child (widget_class, CptUserDetail, tabs);
  gtk_widget_class_bind_template_callback (widget_class, cpt_user_detail_refresh);
  gtk_widget_class_bind_template_callback (widget_class, copy_cb);
}

/* Above the panel, since its error takes the place of the page. */
static void
add_remaining_cases (CptUserDetail *self)
{
  g_autoptr (GtkWidget) panel = g_object_ref (GTK_WIDGET (self->panel));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  self->remaining_cases =
      g_object_new (CPT_TYPE_RELATED_CASES, "margin-start", 16, "margin-end", 16, "margin-top", 16, NULL);
  adw_bin_set_child (ADW_BIN (self), box);
  gtk_widget_set_vexpand (panel, TRUE);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->remaining_cases));
  gtk_box_append (GTK_BOX (box), panel);
}

static void
cpt_user_detail_init (CptUserDetail *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, self->page, "customer.note", NULL);
  add_remaining_cases (self);
  cpt_menu_button_defer (self->menu_button, self->user_menu);
  gtk_box_append (GTK_BOX (self->failure), cpt_customer_event_list_new ());
  for (guint i = 0; i < G_N_ELEMENTS (tabs); i++)
    gtk_stack_add_titled (self->tabs, adw_bin_new (), tabs[i].name, cpt_translate (tabs[i].title));
  cpt_customer_keys_add (GTK_WIDGET (self), GTK_WIDGET (self->page),
                         gtk_widget_get_first_child (self->failure));
  g_signal_connect_object (self->tabs, "notify::visible-child", G_CALLBACK (turned_cb), self,
                           G_CONNECT_SWAPPED);
  update_actions (self);
}
