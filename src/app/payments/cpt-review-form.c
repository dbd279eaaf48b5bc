/* The last look at a payment before its money is sent. */

#include <glib/gi18n.h>

#include "app/payments/cpt-payment-dialogs.h"
#include "app/widgets/cpt-review-summary.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/review/cpt-payment-review.h"
#include "features/review/cpt-payment-sending.h"

#define CPT_TYPE_REVIEW_FORM (cpt_review_form_get_type ())
G_DECLARE_FINAL_TYPE (CptReviewForm, cpt_review_form, CPT, REVIEW_FORM, CptForm)

struct _CptReviewForm
{
  CptForm parent_instance;
  CptDetail *summary;
  CptDetail *profile;
  CptErrorBar *warning;
  CptReviewSummary *review;
  GtkCheckButton *more;

  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptReviewForm, cpt_review_form, CPT_TYPE_FORM)

static void
approved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  /* There is nothing left to do here: the payment's page follows the entry until it is settled. */
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN))
    {
      cpt_toast (form, _ ("The reply was lost. Comptoir is checking with the service."));
      g_clear_error (&error);
    }
  /* Its page says that it waits. What was typed stays at hand, in case the request is declined. */
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_HELD) &&
           !cpt_draft_is_modified (cpt_form_get_draft (form)))
    {
      cpt_toast (form, error->message);
      g_clear_error (&error);
    }
  else if (payment != NULL)
    cpt_toast (form, _ ("Payment approved"));
  cpt_form_finish (form, error);
}

static void
cpt_review_form_submit (CptForm *form)
{
  CptReviewForm *self = CPT_REVIEW_FORM (form);

  cpt_payment_decide_async (
      cpt_form_get_desk (self), cpt_record_get_text (cpt_detail_get_record (self->summary), "id"), NULL,
      CPT_DECISION_APPROVE, cpt_form_get_record (form), approved_cb, g_object_ref (self));
}

/* Nothing that is out of sight is sent, so the fields stay open while they hold something. */
static void
checks_changed_cb (CptReviewForm *self)
{
  g_autoptr (CptPaymentChecks) empty = g_object_new (CPT_TYPE_PAYMENT_CHECKS, NULL);
  CptDraft *draft = cpt_form_get_draft (CPT_FORM (self));
  gboolean holds_data =
      cpt_draft_is_modified (draft) || !cpt_record_equal (cpt_draft_get_record (draft), empty);

  if (holds_data)
    gtk_check_button_set_active (self->more, TRUE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->more), !holds_data);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptReviewForm *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptReview) review = cpt_payment_review_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;

  gboolean may_send = review != NULL && cpt_review_check (review, NULL);
  cpt_review_summary_show (self->review, review, error);
  /* What is said of every payment must not drown what is said of this one. */
  if (!may_send || cpt_record_has (review, "warnings"))
    cpt_error_bar_show_note (self->warning,
                             may_send ? cpt_payment_describe_approval (cpt_form_get_desk (self)) : NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", may_send);
}

void
cpt_review_form_present (gpointer parent, CptPayment *payment)
{
  CptDesk *desk = cpt_widget_get_desk (parent);
  CptReviewForm *self = g_object_new (CPT_TYPE_REVIEW_FORM, NULL);
  g_autoptr (CptDraft) checks = cpt_payment_draft_checks (desk);
  g_autofree char *key = g_strconcat ("payment-review/", cpt_record_get_text (payment, "id"), NULL);

  cpt_detail_set_record (self->summary, payment);
  cpt_detail_set_record (self->profile, cpt_desk_get_profile (desk));
  cpt_error_bar_show_warning (self->warning, cpt_payment_describe_approval (desk));
  cpt_form_present (CPT_FORM (self), parent, checks);
  if (!cpt_form_claim (CPT_FORM (self), key))
    return;
  g_signal_connect_object (checks, "changed", G_CALLBACK (checks_changed_cb), self, G_CONNECT_SWAPPED);
  checks_changed_cb (self);

  /* The agent must not approve before the warnings are in view. */
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", FALSE);
  cpt_payment_review_decision_async (desk, cpt_record_get_text (payment, "id"), NULL, CPT_DECISION_APPROVE,
                                     cpt_cancellable_renew (&self->cancellable), reviewed_cb, self);
}

static void
cpt_review_form_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_REVIEW_FORM (object)->cancellable);
  G_OBJECT_CLASS (cpt_review_form_parent_class)->dispose (object);
}

static void
cpt_review_form_class_init (CptReviewFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_review_form_dispose;
  CPT_FORM_CLASS (klass)->submit = cpt_review_form_submit;
  g_type_ensure (CPT_TYPE_REVIEW_SUMMARY);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("payments/review-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptReviewForm, summary);
  gtk_widget_class_bind_template_child (widget_class, CptReviewForm, profile);
  gtk_widget_class_bind_template_child (widget_class, CptReviewForm, warning);
  gtk_widget_class_bind_template_child (widget_class, CptReviewForm, review);
  gtk_widget_class_bind_template_child (widget_class, CptReviewForm, more);
}

static gboolean
ignore_shortcut (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  return GDK_EVENT_STOP;
}

/* Enter and Ctrl+S are habits, and a habit must not send money. */
static void
cpt_review_form_init (CptReviewForm *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_window_set_default_widget (GTK_WINDOW (self), NULL);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_s, GDK_CONTROL_MASK),
                        gtk_callback_action_new (ignore_shortcut, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
