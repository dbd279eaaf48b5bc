#include "app/accounts/cpt-account-page.h"

#include <glib/gi18n.h>

#include "app/accounts/cpt-account-form.h"
#include "app/accounts/cpt-cycle-preview.h"
#include "app/cases/cpt-related-cases.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-edit.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/accounts/cpt-account-state.h"
#include "services/accounts/cpt-billing-cycle.h"
#include "services/cpt-services.h"

struct _CptAccountPage
{
  AdwBin parent_instance;
  CptPanel *panel;
  CptErrorBar *error_bar;
  CptDetail *detail;
  CptDetail *pills;
  CptDetail *payment_pill;
  CptDetail *arrears;
  CptDetail *account_detail;
  CptDetail *setting_detail;
  CptDetail *cycle_detail;
  GtkStackPage *billing_page;
  GtkWidget *actions;
  GtkMenuButton *state_button;

  const CptAccountKind *kind;
  char *id;
  gboolean has_failed;
  GCancellable *cancellable;
  GCancellable *following;
};

enum
{
  SIGNAL_CHANGED,
  SIGNAL_DELETED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptAccountPage, cpt_account_page, ADW_TYPE_BIN)

static CptAccountsService *
get_service (CptAccountPage *self)
{
  return cpt_widget_get_client (self, CPT_SERVICE_ACCOUNTS);
}

static CptRecord *
get_resource (CptAccountPage *self)
{
  return cpt_detail_get_record (self->detail);
}

static void
update_steps (CptAccountPage *self)
{
  CptRecord *resource = get_resource (self);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (const CptAccountStep *step = cpt_account_steps; CPT_IS_ACCOUNT (resource) && step->name != NULL;
       step++)
    if (cpt_account_step_is_offered (step, cpt_account_get_state (CPT_ACCOUNT (resource))))
      {
        g_autofree char *action = g_strconcat ("account.step::", step->name, NULL);

        g_menu_append (menu, cpt_translate (step->label), action);
      }
  gtk_menu_button_set_menu_model (self->state_button, G_MENU_MODEL (menu));
  gtk_widget_set_visible (GTK_WIDGET (self->state_button),
                          g_menu_model_get_n_items (G_MENU_MODEL (menu)) > 0);
}

static void
show_part (CptDetail *part, CptRecord *resource, gboolean applies)
{
  cpt_detail_set_record (part, applies ? resource : NULL);
  gtk_widget_set_visible (GTK_WIDGET (part), applies);
}

/* @resource: (nullable) */
static void
set_resource (CptAccountPage *self, CptRecord *resource)
{
  cpt_detail_set_record (self->detail, resource);
  show_part (self->pills, resource, CPT_IS_ACCOUNT (resource));
  show_part (self->payment_pill, resource, CPT_IS_PARTY_ACCOUNT (resource));
  show_part (self->arrears, resource,
             CPT_IS_PARTY_ACCOUNT (resource) && cpt_record_is (resource, "payment-status", "in-arrears"));
  show_part (self->account_detail, resource, CPT_IS_ACCOUNT (resource));
  show_part (self->setting_detail, resource, !CPT_IS_ACCOUNT (resource));
  show_part (self->cycle_detail, resource, CPT_IS_BILLING_CYCLE (resource));
  if (resource == NULL)
    return;
  gtk_stack_page_set_visible (self->billing_page, CPT_IS_PARTY_ACCOUNT (resource));
  g_signal_connect_object (resource, "notify::state", G_CALLBACK (update_steps), self, G_CONNECT_SWAPPED);
  update_steps (self);
  cpt_panel_show_content (self->panel);
}

static void
loaded_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptAccountPage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) resource = cpt_accounts_service_get_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    set_resource (self, NULL);
  self->has_failed = error != NULL;
  cpt_error_bar_show_error (self->error_bar, error);
  if (resource == NULL)
    {
      if (get_resource (self) == NULL)
        cpt_panel_show_error (self->panel, error);
      return;
    }
  /* Changes go to the id that was asked for, whatever the reply calls itself. */
  cpt_record_set_text (resource, "id", self->id);
  if (get_resource (self) != NULL)
    cpt_record_update (get_resource (self), resource);
  else
    set_resource (self, CPT_RECORD (resource));
}

void
cpt_account_page_refresh (CptAccountPage *self)
{
  if (self->id == NULL)
    return;
  if (get_resource (self) == NULL)
    cpt_panel_show_loading (self->panel);
  cpt_accounts_service_get_async (get_service (self), self->kind, self->id,
                                  cpt_cancellable_renew (&self->cancellable), loaded_cb, self);
}

void
cpt_account_page_show (CptAccountPage *self, const CptAccountKind *kind, const char *id)
{
  gboolean is_another = cpt_text_replace (&self->id, id) || kind != self->kind;

  self->kind = kind;
  self->has_failed = FALSE;
  cpt_cancellable_clear (&self->cancellable);
  cpt_cancellable_clear (&self->following);
  if (is_another)
    set_resource (self, NULL);
  cpt_account_page_refresh (self);
}

const char *
cpt_account_page_get_id (CptAccountPage *self)
{
  return self->id;
}

gboolean
cpt_account_page_has_failed (CptAccountPage *self)
{
  return self->has_failed;
}

static void
open_resource (CptAccountPage *self, const CptAccountKind *kind, const char *id)
{
  g_autofree char *location = g_strjoin ("/", kind->word, id, NULL);

  cpt_open (self, "accounts", location);
}

static void
followed_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) resource = cpt_accounts_follow_finish (result, &error);

  if (resource != NULL)
    open_resource (self, cpt_account_resource_get_kind (resource), cpt_record_get_text (resource, "id"));
  else if (!cpt_error_is_cancelled (error))
    cpt_show_error (self, _ ("The account cannot be opened"), error);
}

void
cpt_account_page_follow (CptAccountPage *self, CptAccountReference *reference)
{
  cpt_accounts_follow_async (get_service (self), reference, cpt_cancellable_renew (&self->following),
                             followed_cb, self);
}

/* The template names each list of references after the kind that they lead to, such as "cycle". */
static void
open_reference_cb (CptAccountPage *self, CptRecord *reference, GtkBuildable *list)
{
  open_resource (self, cpt_account_kind_find (gtk_buildable_get_buildable_id (list)),
                 cpt_record_get_text (reference, "id"));
}

static char *
locate_cb (GtkBuildable *list, CptRecord *item)
{
  const char *kind = gtk_buildable_get_buildable_id (list);

  if (CPT_IS_RELATED_PARTY (item))
    return g_strconcat ("users/", cpt_record_get_text (item, "id"), NULL);
  if (CPT_IS_ACCOUNT_REFERENCE (item))
    return g_strjoin ("/", "accounts", kind, cpt_record_get_text (item, "id"), NULL);
  return cpt_record_has (item, "account")
             ? g_strconcat ("accounts/", cpt_record_get_text (cpt_record_get_record (item, "account"), "id"),
                            NULL)
             : NULL;
}

static void
open_relationship_cb (CptAccountPage *self, CptRecord *relationship)
{
  if (cpt_record_has (relationship, "account"))
    cpt_account_page_follow (self, cpt_record_get_record (relationship, "account"));
}

static void
open_party_cb (CptAccountPage *self, CptRecord *party)
{
  cpt_open (self, "users", cpt_record_get_text (party, "id"));
}

static void
saved_cb (gpointer self, CptRecord *resource)
{
  cpt_account_page_refresh (self);
  g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
}

static void
edit_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (CptDraft) draft = cpt_draft_new_for (get_resource (CPT_ACCOUNT_PAGE (widget)));

  cpt_account_form_present (widget, draft, saved_cb);
}

static void
set_busy (CptAccountPage *self, gboolean busy)
{
  gtk_widget_set_sensitive (self->actions, !busy);
}

/* Returns: whether the change was made, and the page is still there to say so. */
static gboolean
end_change (CptAccountPage *self, const char *failure_heading, const GError *error)
{
  if (cpt_widget_is_dropped (self))
    return FALSE;
  set_busy (self, FALSE);
  if (error == NULL)
    return TRUE;
  cpt_show_error (self, failure_heading, error);
  cpt_account_page_refresh (self);
  return FALSE;
}

static void take_step (CptAccountPage *self, CptDraft *draft);

/* Returns: (transfer full): what the reason for suspending the account of @draft is kept under. */
static char *
make_reason_subject (CptDraft *draft)
{
  CptRecord *account = cpt_draft_get_record (draft);

  return g_strjoin ("/", cpt_record_get_text (account, "kind"), cpt_record_get_text (account, "id"), NULL);
}

static void
resolved_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDraft) draft = user_data;

  if (!end_change (CPT_ACCOUNT_PAGE (self), NULL, NULL))
    return;
  if (cpt_resolve_conflict_finish (result))
    take_step (CPT_ACCOUNT_PAGE (self), draft);
  else
    cpt_account_page_refresh (CPT_ACCOUNT_PAGE (self));
}

static void
stepped_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDraft) draft = user_data;
  g_autoptr (CptAccountPage) self = g_object_steal_data (G_OBJECT (draft), "page");
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) account =
      cpt_accounts_service_save_finish (CPT_ACCOUNTS_SERVICE (service), result, &error);
  g_autoptr (CptRecord) theirs = cpt_draft_take_theirs (draft);

  if (theirs != NULL && !cpt_widget_is_dropped (self))
    {
      cpt_resolve_conflict_async (self, draft, theirs, resolved_cb, g_object_ref (draft));
      return;
    }
  if (!end_change (self, _ ("The change of state is not confirmed"), error))
    return;

  g_autofree char *kind = cpt_record_format (account, "kind");
  g_autofree char *state = cpt_record_format (account, "state");
  g_autofree char *text = g_strdup_printf (_ ("%s: %s"), kind, state);
  g_autofree char *subject = make_reason_subject (draft);
  cpt_keep_reason (self, subject, NULL);
  cpt_toast (self, text);
  saved_cb (self, CPT_RECORD (account));
}

static void
take_step (CptAccountPage *self, CptDraft *draft)
{
  g_autofree char *subject = make_reason_subject (draft);
  const char *reason = cpt_account_draft_needs_reason (draft) ? cpt_get_kept_reason (self, subject) : NULL;

  set_busy (self, TRUE);
  g_object_set_data (G_OBJECT (draft), "page", g_object_ref (self));
  cpt_accounts_service_save_async (cpt_widget_get_client (self, CPT_SERVICE_ACCOUNTS), draft,
                                   CPT_ACCOUNT_SAVE_REREAD, reason, stepped_cb, g_object_ref (draft));
}

static void
step_answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDraft) draft = user_data;
  g_autofree char *subject = make_reason_subject (draft);
  g_autofree char *reason = cpt_ask_dup_reason (result);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  cpt_keep_reason (self, subject, reason);
  take_step (CPT_ACCOUNT_PAGE (self), draft);
}

static void
confirm_step (CptAccountPage *self, const CptAccountStep *step, CptDraft *draft)
{
  g_autofree char *name = cpt_record_format (get_resource (self), "name");
  g_autofree char *heading = g_strdup_printf (step->is_final ? _ ("Close “%s”?") : _ ("Suspend “%s”?"), name);
  g_autofree char *subject = make_reason_subject (draft);
  const CptQuestion question = {
    .heading = heading,
    .body = step->is_final ? _ ("Once its closing has begun, an account cannot be made active again.")
                           : _ ("The account stays suspended until someone reactivates it."),
    .accept = cpt_translate (step->label),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (cpt_widget_get_desk (self)),
    .reason_label = cpt_account_draft_needs_reason (draft) ? _ ("Reason") : NULL,
    .reason = cpt_get_kept_reason (self, subject),
  };

  cpt_ask_async (self, &question, step_answered_cb, g_object_ref (draft));
}

static void
step_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CptAccountPage *self = CPT_ACCOUNT_PAGE (widget);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (get_resource (self));
  const CptAccountStep *step = cpt_account_step_find (g_variant_get_string (parameter, NULL));

  cpt_draft_set_text (draft, "state", cpt_account_states[step->to].word);
  if (step->is_final || cpt_account_draft_needs_reason (draft))
    confirm_step (self, step, draft);
  else
    take_step (self, draft);
}

typedef struct
{
  CptAccountPage *page;
  CptRecord *resource;
} Deletion;

static void
deletion_free (Deletion *deletion)
{
  g_object_unref (deletion->page);
  g_object_unref (deletion->resource);
  g_free (deletion);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Deletion, deletion_free)

static void
deleted_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Deletion) deletion = user_data;
  g_autoptr (GError) error = NULL;
  CptAccountPage *self = deletion->page;

  cpt_accounts_service_delete_finish (result, &error);
  if (!end_change (self, _ ("The deletion is not confirmed"), error))
    return;

  g_autofree char *name = cpt_record_format (deletion->resource, "name");
  g_autofree char *text = g_strdup_printf (_ ("“%s” deleted"), name);
  gboolean is_shown = self->kind == cpt_account_resource_get_kind (deletion->resource) &&
                      cpt_record_is (deletion->resource, "id", self->id);
  cpt_toast (self, text);
  g_signal_emit (self, signals[is_shown ? SIGNAL_DELETED : SIGNAL_CHANGED], 0);
}

static void
deletion_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Deletion) deletion = user_data;
  CptAccountPage *self = deletion->page;
  CptRecord *resource = deletion->resource;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  set_busy (self, TRUE);
  cpt_accounts_service_delete_async (
      get_service (self), cpt_account_resource_get_kind (resource), cpt_record_get_text (resource, "id"),
      cpt_account_get_customer (resource), deleted_cb, g_steal_pointer (&deletion));
}

static void
delete_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CptAccountPage *self = CPT_ACCOUNT_PAGE (widget);
  Deletion *deletion = g_new (Deletion, 1);
  g_autofree char *name =
      cpt_record_format (get_resource (self), cpt_record_has (get_resource (self), "name") ? "name" : "id");
  g_autofree char *heading = g_strdup_printf (_ ("Delete “%s”?"), name);
  const CptQuestion question = {
    .heading = heading,
    .body = _ ("It is removed from the service for everyone, and cannot be brought back."),
    .accept = _ ("_Delete"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (cpt_widget_get_desk (self)),
    .to_type = name,
  };

  *deletion = (Deletion){ g_object_ref (self), g_object_ref (get_resource (self)) };
  cpt_ask_async (self, &question, deletion_answered_cb, deletion);
}

static void
cpt_account_page_dispose (GObject *object)
{
  CptAccountPage *self = CPT_ACCOUNT_PAGE (object);

  cpt_cancellable_clear (&self->cancellable);
  cpt_cancellable_clear (&self->following);
  g_clear_pointer (&self->id, g_free);
  G_OBJECT_CLASS (cpt_account_page_parent_class)->dispose (object);
}

static void
cpt_account_page_class_init (CptAccountPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_account_page_dispose;
  signals[SIGNAL_CHANGED] =
      g_signal_new ("changed", CPT_TYPE_ACCOUNT_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_DELETED] =
      g_signal_new ("deleted", CPT_TYPE_ACCOUNT_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "account.edit", NULL, edit_action);
  gtk_widget_class_install_action (widget_class, "account.step", "s", step_action);
  gtk_widget_class_install_action (widget_class, "account.delete", NULL, delete_action);
  cpt_class_mark_changes (widget_class, "account.edit", "account.step", "account.delete", NULL);

  g_type_ensure (CPT_TYPE_CYCLE_PREVIEW);
  g_type_ensure (CPT_TYPE_RELATED_CASES);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("accounts/page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, detail);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, pills);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, payment_pill);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, arrears);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, account_detail);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, setting_detail);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, cycle_detail);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, billing_page);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, actions);
  gtk_widget_class_bind_template_child (widget_class, CptAccountPage, state_button);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_account_page_refresh);
  gtk_widget_class_bind_template_callback (widget_class, open_reference_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_relationship_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_party_cb);
}

static void
cpt_account_page_init (CptAccountPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, self->detail, NULL, NULL);
}
