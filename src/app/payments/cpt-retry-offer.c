#include "app/payments/cpt-retry-offer.h"

#include <glib/gi18n.h>

#include "app/payments/cpt-payment-dialogs.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "features/review/cpt-payment-retry.h"
#include "services/payments/cpt-followed-payments.h"

struct _CptRetryOffer
{
  GtkBox parent_instance;
  GtkWidget *button;
  GtkWidget *reason;

  CptPayment *payment; /* (nullable) */
  gboolean follows_desk;
  GCancellable *cancellable;
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptRetryOffer, cpt_retry_offer, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) failed = cpt_payment_check_retry_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;

  CptRetryOffer *self = user_data;
  const char *reason =
      g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL)
          ? _ ("A change to this payment has no known outcome yet, so it cannot be started again.")
      : g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID) ? error->message
                                                              : NULL;
  gtk_widget_set_visible (self->button, failed != NULL);
  cpt_label_show (self->reason, reason);
  gtk_widget_set_visible (GTK_WIDGET (self), failed != NULL || reason != NULL);
}

static void
update (CptRetryOffer *self)
{
  CptDesk *desk = cpt_widget_get_desk (self);

  cpt_cancellable_clear (&self->cancellable);
  if (desk == NULL || self->payment == NULL || cpt_payment_get_status (self->payment) != CPT_PAYMENT_FAILED)
    {
      gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
      return;
    }
  if (!self->follows_desk)
    {
      g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (update), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (update), self,
                               G_CONNECT_SWAPPED);
      cpt_desk_follow_news (desk, "missed", G_CALLBACK (update), self);
      self->follows_desk = TRUE;
    }
  cpt_payment_check_retry_async (desk, cpt_record_get_text (self->payment, "id"),
                                 cpt_cancellable_renew (&self->cancellable), checked_cb, self);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptRetryOffer *self = CPT_RETRY_OFFER (view);

  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  cpt_record_view_follow (self, (CptRecord **) &self->payment, record, "status", G_CALLBACK (update));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
retry_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptPayment *payment = CPT_RETRY_OFFER (widget)->payment;
  g_autoptr (CptDraft) draft = cpt_payment_draft_retry (cpt_widget_get_desk (widget), payment);

  cpt_order_form_present_for (widget, draft, cpt_record_get_text (payment, "customer-id"));
}

static void
cpt_retry_offer_dispose (GObject *object)
{
  CptRetryOffer *self = CPT_RETRY_OFFER (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->payment);
  G_OBJECT_CLASS (cpt_retry_offer_parent_class)->dispose (object);
}

static void
cpt_retry_offer_class_init (CptRetryOfferClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_retry_offer_dispose;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "payment.retry", NULL, retry_action);
  cpt_class_mark_changes (GTK_WIDGET_CLASS (klass), "payment.retry", NULL);
}

static void
cpt_retry_offer_init (CptRetryOffer *self)
{
  self->button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Start again…"), "halign", GTK_ALIGN_START,
                               "action-name", "payment.retry", NULL);
  self->reason = cpt_label_new (NULL, "dim-label");
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  gtk_box_append (GTK_BOX (self), self->button);
  gtk_box_append (GTK_BOX (self), self->reason);
}
