#include "app/approvals/cpt-approval-dialog.h"

#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-subject.h"
#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/journal/cpt-customer-names.h"
#include "core/cpt-error.h"
#include "desk/cpt-team.h"

#define CPT_TYPE_APPROVAL_DIALOG (cpt_approval_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptApprovalDialog, cpt_approval_dialog, CPT, APPROVAL_DIALOG, AdwWindow)

struct _CptApprovalDialog
{
  AdwWindow parent_instance;
  CptPanel *panel;
  CptDetail *request;
  CptDetail *profile;
  CptCustomerName *customer;
  AdwBin *subject;
  CptErrorBar *standing;
  GtkWidget *refusal;
  CptErrorBar *problem;
  GtkWidget *buttons, *spinner;
  GtkWidget *grant_button, *send_button, *resume_button, *decline_button, *withdraw_button;

  GtkWidget *section;
  CptDesk *desk;
  char *id;
  CptApprovalReview *review; /* (nullable) */
  gboolean is_busy;
  GCancellable *reading, *reviewing;
};

G_DEFINE_FINAL_TYPE (CptApprovalDialog, cpt_approval_dialog, ADW_TYPE_WINDOW)

static CptApproval *
get_approval (CptApprovalDialog *self)
{
  return cpt_detail_get_record (self->request);
}

static gboolean
is_closed (CptApprovalDialog *self)
{
  return !gtk_widget_get_visible (GTK_WIDGET (self));
}

static void
offer (CptApprovalDialog *self, GtkWidget *button, CptApprovalStep step, gboolean is_ready)
{
  gboolean is_permitted = cpt_approval_permit (get_approval (self), step, NULL);

  gtk_widget_set_visible (button, is_permitted);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), gtk_actionable_get_action_name (GTK_ACTIONABLE (button)),
                                 is_permitted && is_ready);
}

/* Nobody grants before the warnings are in view. */
static void
update_buttons (CptApprovalDialog *self)
{
  gboolean is_reviewed = self->review != NULL && cpt_approval_review_check (self->review, NULL);

  offer (self, self->grant_button, CPT_APPROVAL_GRANT, is_reviewed);
  offer (self, self->send_button, CPT_APPROVAL_SEND, is_reviewed);
  offer (self, self->resume_button, CPT_APPROVAL_RESUME, is_reviewed);
  offer (self, self->decline_button, CPT_APPROVAL_DECLINE, TRUE);
  offer (self, self->withdraw_button, CPT_APPROVAL_WITHDRAW, TRUE);
}

static void
show_approval (CptApprovalDialog *self, CptApproval *approval)
{
  g_autofree char *explanation = cpt_approval_explain (approval);
  g_autoptr (GError) refusal = NULL;
  CptPayment *payment = self->review != NULL ? cpt_approval_review_get_payment (self->review) : NULL;

  /* What its author could not read may be known by now. */
  if (payment != NULL && !cpt_record_has (approval, "amount"))
    cpt_record_set_money (approval, "amount", cpt_record_get_money (payment, "amount"));
  cpt_detail_set_record (self->request, approval);
  /* The review of an open one names them. */
  gtk_widget_set_visible (GTK_WIDGET (self->customer),
                          !cpt_approval_is_open (approval) && cpt_record_has (approval, "customer"));
  cpt_error_bar_show_note (self->standing, explanation);
  if (cpt_approval_get_state (approval) == CPT_APPROVAL_WAITING &&
      cpt_record_get_boolean (approval, "is-own") &&
      cpt_team_check_right (cpt_desk_get_team (self->desk), CPT_TEAM_RIGHT_APPROVE, NULL))
    cpt_approval_permit (approval, CPT_APPROVAL_GRANT, &refusal);
  cpt_label_show (self->refusal, refusal != NULL ? refusal->message : NULL);
  update_buttons (self);
  cpt_panel_show_content (self->panel);
}

static void
read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptApprovalDialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptApproval) approval = cpt_approvals_get_finish (result, &error);

  if (approval != NULL)
    show_approval (self, approval);
  else if (!cpt_error_is_cancelled (error) && get_approval (self) == NULL)
    cpt_panel_show_error (self->panel, error);
}

static void
load_request (CptApprovalDialog *self)
{
  if (!is_closed (self))
    cpt_approvals_get_async (self->desk, self->id, cpt_cancellable_renew (&self->reading), read_cb, self);
}

static void
entry_changed_cb (CptApprovalDialog *self, CptJournalEntry *entry)
{
  CptApproval *approval = get_approval (self);

  if (approval != NULL && (cpt_record_is (entry, "target", cpt_record_get_text (approval, "target")) ||
                           cpt_record_is (approval, "target", cpt_record_get_text (entry, "id")) ||
                           cpt_record_is (approval, "entry", cpt_record_get_text (entry, "id"))))
    load_request (self);
}

static void load_review (CptApprovalDialog *self);

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptApprovalDialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptApprovalReview) review = cpt_approval_review_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  g_set_object (&self->review, review);
  if (review == NULL)
    {
      GtkWidget *panel = g_object_new (CPT_TYPE_PANEL, NULL);

      g_signal_connect_swapped (panel, "retry", G_CALLBACK (load_review), self);
      cpt_panel_show_error (CPT_PANEL (panel), error);
      adw_bin_set_child (self->subject, panel);
      return;
    }
  adw_bin_set_child (self->subject, cpt_approval_subject_new (review));
  gtk_widget_set_visible (GTK_WIDGET (self->subject), adw_bin_get_child (self->subject) != NULL);
  cpt_error_bar_show_warning (
      self->problem,
      cpt_record_get_text (review, cpt_record_has (review, "obstacle") ? "obstacle" : "impediment"));
  load_request (self);
}

static void
load_review (CptApprovalDialog *self)
{
  adw_bin_set_child (self->subject, cpt_label_new (_ ("Checking with the service…"), "dim-label"));
  load_request (self);
  cpt_approval_review_async (self->desk, self->id, cpt_cancellable_renew (&self->reviewing), reviewed_cb,
                             self);
}

static void
set_busy (CptApprovalDialog *self, gboolean is_busy)
{
  self->is_busy = is_busy;
  if (is_busy)
    {
      gtk_window_set_focus (GTK_WINDOW (self), NULL);
      cpt_error_bar_show_error (self->problem, NULL);
    }
  gtk_widget_set_sensitive (self->buttons, !is_busy);
  gtk_widget_set_visible (self->spinner, is_busy);
}

/* @error: (nullable). Returns: whether there was none. */
static gboolean
end_step (CptApprovalDialog *self, const GError *error)
{
  if (is_closed (self))
    {
      if (error != NULL)
        cpt_show_error (self, gtk_window_get_title (GTK_WINDOW (self)), error);
      return error == NULL;
    }
  set_busy (self, FALSE);
  if (error == NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return TRUE;
    }
  cpt_error_bar_show_error (self->problem, error);
  load_request (self);
  return FALSE;
}

static void
granted_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptApprovalDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptApprovalReview) review = cpt_approval_grant_finish (result, &error);

  if (review != NULL && cpt_record_has (review, "remark"))
    cpt_fail (&error, CPT_ERROR_CONFLICT, "%s", cpt_record_get_text (review, "remark"));
  if (!end_step (self, error))
    return;

  CptApproval *approval = cpt_approval_review_get_approval (review);
  g_autofree char *location = cpt_approval_dup_record_location (approval);
  if (cpt_approval_is_open (approval))
    cpt_toast (self, _ ("Request granted, and released to its author"));
  else
    cpt_notify (self, _ ("Request granted, and the change was made"), location);
}

static void
grant_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptApprovalDialog *self = CPT_APPROVAL_DIALOG (source);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || is_closed (self))
    return;
  set_busy (self, TRUE);
  cpt_approval_grant_async (self->desk, self->id, granted_cb, g_object_ref (self));
}

static void
grant_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptApprovalDialog *self = CPT_APPROVAL_DIALOG (widget);
  CptApproval *approval = get_approval (self);
  gboolean is_granted = cpt_approval_get_state (approval) == CPT_APPROVAL_GRANTED;
  const CptQuestion question = {
    .heading = is_granted ? _ ("Send this change?") : _ ("Grant this request?"),
    .body = cpt_approval_describe_grant (approval),
    .accept = cpt_record_is (approval, "action", "period-close")  ? _ ("Close the _period")
              : is_granted                                        ? _ ("_Send")
              : cpt_record_get_boolean (approval, "needs-author") ? _ ("_Grant")
                                                                  : _ ("_Grant and send"),
    .destructive = cpt_record_is (approval, "action", "user-close"),
    .profile = cpt_desk_get_profile (self->desk),
    .extra = cpt_approval_summary_new (approval, self->review),
  };

  cpt_ask_async (self, &question, grant_answered_cb, NULL);
}

static void
closed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptApprovalDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptApproval) approval = cpt_approvals_decide_finish (result, &error);

  if (end_step (self, error))
    cpt_toast (self, cpt_approval_get_state (approval) == CPT_APPROVAL_DECLINED ? _ ("Request declined")
                                                                                : _ ("Request withdrawn"));
}

static void
closing_answered_cb (GObject *source, GAsyncResult *result, gpointer state)
{
  CptApprovalDialog *self = CPT_APPROVAL_DIALOG (source);
  g_autofree char *reason = cpt_ask_dup_reason (result);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || is_closed (self))
    return;
  cpt_keep_reason (self, self->id, reason);
  set_busy (self, TRUE);
  cpt_approvals_decide_async (self->desk, self->id, GPOINTER_TO_INT (state), reason, closed_cb,
                              g_object_ref (self));
}

static void
decline_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const CptQuestion question = { .heading = _ ("Decline this request?"),
                                 .body = _ ("Nothing is sent, and its author reads your reason."),
                                 .accept = _ ("_Decline"),
                                 .reason_label = _ ("Reason"),
                                 .reason = cpt_get_kept_reason (widget, CPT_APPROVAL_DIALOG (widget)->id) };

  cpt_ask_async (widget, &question, closing_answered_cb, GINT_TO_POINTER (CPT_APPROVAL_DECLINED));
}

static void
withdraw_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const CptQuestion question = { .heading = _ ("Withdraw this request?"),
                                 .body = _ ("Nothing is sent, and you can ask again later."),
                                 .accept = _ ("_Withdraw") };

  cpt_ask_async (widget, &question, closing_answered_cb, GINT_TO_POINTER (CPT_APPROVAL_WITHDRAWN));
}

static void
resume_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (CptApprovalDialog) self = g_object_ref (CPT_APPROVAL_DIALOG (widget));

  gtk_window_destroy (GTK_WINDOW (self));
  cpt_funding_form_resume (self->section, cpt_record_get_record (self->review, "scope"),
                           cpt_record_get_record (self->review, "funding"));
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autofree char *location = cpt_approval_dup_record_location (get_approval (CPT_APPROVAL_DIALOG (widget)));

  cpt_open (widget, location, NULL);
  gtk_window_close (GTK_WINDOW (widget));
}

void
cpt_approval_dialog_present (gpointer parent, const char *id)
{
  CptApprovalDialog *self = g_object_new (CPT_TYPE_APPROVAL_DIALOG, NULL);
  g_autofree char *title = g_strdup_printf (_ ("Request %s"), id);

  self->section = g_object_ref (gtk_widget_get_ancestor (parent, CPT_TYPE_SECTION));
  self->desk = g_object_ref (cpt_widget_get_desk (parent));
  self->id = g_strdup (id);
  cpt_dialog_set_desk (self, self->desk);
  gtk_window_set_title (GTK_WINDOW (self), title);
  cpt_detail_set_record (self->profile, cpt_desk_get_profile (self->desk));
  cpt_customer_name_set_desk (self->customer, self->desk);
  cpt_panel_show_loading (self->panel);
  cpt_desk_follow_news (self->desk, "approvals", G_CALLBACK (load_request), self);
  g_signal_connect_object (cpt_desk_get_journal (self->desk), "changed", G_CALLBACK (entry_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_present_dialog (self, parent);
  load_review (self);
}

static gboolean
cpt_approval_dialog_close_request (GtkWindow *window)
{
  return CPT_APPROVAL_DIALOG (window)->is_busy ||
         GTK_WINDOW_CLASS (cpt_approval_dialog_parent_class)->close_request (window);
}

/* A question or a grant keeps the dialog after it has closed. */
static void
cpt_approval_dialog_unrealize (GtkWidget *widget)
{
  cpt_cancellable_clear (&CPT_APPROVAL_DIALOG (widget)->reading);
  cpt_cancellable_clear (&CPT_APPROVAL_DIALOG (widget)->reviewing);
  GTK_WIDGET_CLASS (cpt_approval_dialog_parent_class)->unrealize (widget);
}

static void
cpt_approval_dialog_finalize (GObject *object)
{
  CptApprovalDialog *self = CPT_APPROVAL_DIALOG (object);

  g_clear_object (&self->review);
  g_clear_object (&self->section);
  g_clear_object (&self->desk);
  g_free (self->id);
  G_OBJECT_CLASS (cpt_approval_dialog_parent_class)->finalize (object);
}

static void
cpt_approval_dialog_class_init (CptApprovalDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_approval_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_approval_dialog_close_request;
  widget_class->unrealize = cpt_approval_dialog_unrealize;
  gtk_widget_class_install_action (widget_class, "request.grant", NULL, grant_action);
  gtk_widget_class_install_action (widget_class, "request.send", NULL, grant_action);
  gtk_widget_class_install_action (widget_class, "request.resume", NULL, resume_action);
  gtk_widget_class_install_action (widget_class, "request.decline", NULL, decline_action);
  gtk_widget_class_install_action (widget_class, "request.withdraw", NULL, withdraw_action);
  gtk_widget_class_install_action (widget_class, "request.open", NULL, open_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (CPT_TYPE_CUSTOMER_NAME);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("approvals/dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, panel);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, request);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, profile);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, customer);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, subject);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, standing);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, refusal);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, buttons);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, grant_button);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, send_button);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, resume_button);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, decline_button);
  gtk_widget_class_bind_template_child (widget_class, CptApprovalDialog, withdraw_button);
  gtk_widget_class_bind_template_callback (widget_class, load_review);
}

static void
cpt_approval_dialog_init (CptApprovalDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
