#include "app/payments/cpt-payment-detail.h"

#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-bar.h"
#include "app/cases/cpt-related-cases.h"
#include "app/letters/cpt-letter-form.h"
#include "app/payments/cpt-payment-dialogs.h"
#include "app/payments/cpt-retry-offer.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/letters/cpt-letter-rules.h"
#include "features/review/cpt-payment-sending.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-permissions.h"
#include "services/payments/cpt-payment-reading.h"

struct _CptPaymentDetail
{
  CptDetail parent_instance;
  CptPanel *panel;
  CptErrorBar *read_bar;
  CptErrorBar *state_bar;
  CptApprovalBar *requests;
  GtkWidget *decisions;
  GtkWidget *letter_button;
  GtkWidget *timeline_part;
  GtkBox *timeline;
  GtkWidget *counterparty;
  GtkWidget *customer;
  GtkWidget *words;
  CptItemList *entries;

  CptDesk *desk;
  char *id;
  gboolean is_unsettled;  /* a decision on it is being sent, or has an unknown outcome */
  gboolean lacks_journal; /* the team's could not be read */
  GCancellable *reading;
  GCancellable *listing;
};

G_DEFINE_FINAL_TYPE (CptPaymentDetail, cpt_payment_detail, CPT_TYPE_DETAIL)

static CptPayment *
get_payment (CptPaymentDetail *self)
{
  return cpt_detail_get_record (CPT_DETAIL (self));
}

static void
update_state (CptPaymentDetail *self)
{
  CptPayment *payment = get_payment (self);

  if (payment == NULL)
    return;

  g_autofree char *explanation = cpt_payment_explain (payment);
  gboolean is_waiting = cpt_payment_get_status (payment) == CPT_PAYMENT_INITIAL;

  if (self->lacks_journal && !cpt_payment_is_final (payment))
    cpt_error_bar_show_warning (
        self->state_bar, _ ("The team’s records cannot be read: a colleague may be deciding this payment."));
  else if (is_waiting && self->is_unsettled)
    cpt_error_bar_show_warning (
        self->state_bar,
        _ ("A decision on this payment has no known outcome yet. No other can be sent until its journal entry is settled."));
  else if (cpt_payment_get_status (payment) == CPT_PAYMENT_FAILED ||
           cpt_payment_get_status (payment) == CPT_PAYMENT_NOT_FOUND)
    cpt_error_bar_show_warning (self->state_bar, explanation);
  else
    cpt_error_bar_show_note (self->state_bar, explanation);
  gtk_widget_set_visible (self->decisions,
                          cpt_payment_permit_decision (payment, NULL) == CPT_PERMISSION_OFFERED);
  gtk_widget_set_visible (self->letter_button, cpt_payment_get_letter_kind (payment) != CPT_N_LETTER_KINDS);
  cpt_change_set_enabled (GTK_WIDGET (self), "payment.review", !self->is_unsettled);
  cpt_change_set_enabled (GTK_WIDGET (self), "payment.reject", !self->is_unsettled);
}

static void
update_timeline (CptPaymentDetail *self)
{
  GListModel *steps = cpt_record_get_list (get_payment (self), "timeline");

  cpt_box_clear (self->timeline);
  gtk_widget_set_visible (self->timeline_part, g_list_model_get_n_items (steps) > 0);
  for (guint i = 0; i < g_list_model_get_n_items (steps); i++)
    {
      g_autoptr (CptPaymentStep) step = g_list_model_get_item (steps, i);
      g_autofree char *status = cpt_record_format (step, "status");
      GtkWidget *row = g_object_new (CPT_TYPE_FIELD_ROW, "field", "at", "show-empty", TRUE, "title",
                                     i == 0 ? C_ ("payment", "Created") : status, NULL);

      cpt_record_view_set_record (row, step);
      gtk_box_append (self->timeline, row);
    }
}

static void
show_payment (CptPaymentDetail *self, CptPayment *payment)
{
  g_autoptr (CptPayment) copy = cpt_record_copy (payment);

  /* The same object, so that an open review follows it. */
  cpt_box_clear (self->timeline);
  if (get_payment (self) != NULL)
    cpt_record_update (get_payment (self), payment);
  else
    cpt_detail_set_record (CPT_DETAIL (self), copy);
  gtk_widget_set_visible (self->counterparty, cpt_record_has (payment, "counterparty-name") ||
                                                  cpt_record_has (payment, "creditor-country"));
  gtk_widget_set_visible (self->customer, cpt_record_has (payment, "direction"));
  gtk_widget_set_visible (self->words,
                          cpt_record_has (payment, "title") || cpt_record_has (payment, "message"));
  update_timeline (self);
  update_state (self);
  cpt_panel_show_content (self->panel);
}

static void
entries_loaded_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  CptPaymentDetail *self = user_data;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, NULL))
    cpt_item_list_set_model (self->entries, G_LIST_MODEL (entries));
}

/* Any other refusal is told by the review, which asks again. */
static void
permitted_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptPaymentDetail *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_permission_check_finish (result, &error) && cpt_error_is_cancelled (error))
    return;
  self->is_unsettled = g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL);
  self->lacks_journal = error != NULL && !self->is_unsettled && cpt_desk_get_team (CPT_DESK (desk)) != NULL &&
                        cpt_team_get_state (cpt_desk_get_team (CPT_DESK (desk))) != CPT_TEAM_ONLINE;
  update_state (self);
}

static void
read_journal (CptPaymentDetail *self)
{
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (self->desk), &(CptJournalFilter){ .target = self->id });
  g_autoptr (CptPayment) payment = cpt_payment_new (self->id);
  g_autoptr (CptIntent) decision = cpt_payment_decision_intent_new (payment, CPT_DECISION_APPROVE);

  cpt_paged_list_load_all_async (entries, cpt_cancellable_renew (&self->listing), entries_loaded_cb, self);
  cpt_permission_check_async (self->desk, cpt_desk_get_client (self->desk, CPT_SERVICE_PAYMENTS), decision,
                              self->listing, permitted_cb, self);
}

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptPaymentDetail *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_error_bar_show_error (self->read_bar, error);
  if (payment == NULL)
    {
      if (get_payment (self) == NULL)
        cpt_panel_show_error (self->panel, error);
      return;
    }

  g_autofree char *explanation = cpt_payment_explain (payment);
  gboolean is_unknown = cpt_payment_get_status (payment) == CPT_PAYMENT_NOT_FOUND;
  if (is_unknown && get_payment (self) == NULL)
    cpt_panel_show_message (self->panel, "system-search-symbolic", _ ("No such payment"), explanation);
  else if (is_unknown && cpt_payment_is_final (get_payment (self)))
    cpt_error_bar_show_warning (self->read_bar, explanation);
  else
    show_payment (self, payment);
  if (!is_unknown && !cpt_record_has (payment, "direction"))
    cpt_error_bar_show_note (
        self->read_bar,
        _ ("For the amount and the parties, look this payment up with its customer’s number."));
}

static void
found_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentDetail) self = user_data;
  g_autoptr (CptPayment) payment = cpt_followed_payments_find_finish (result, NULL);

  if (self->reading == NULL || self->reading != g_task_get_cancellable (G_TASK (result)))
    return;
  if (payment != NULL)
    show_payment (self, payment);
  cpt_payment_read_async (self->desk, self->id, NULL, CPT_READING_STATUS, self->reading, read_cb, self);
}

void
cpt_payment_detail_refresh (CptPaymentDetail *self)
{
  if (self->id == NULL)
    return;
  if (get_payment (self) == NULL)
    cpt_panel_show_loading (self->panel);
  cpt_followed_payments_find_async (cpt_followed_payments_get (self->desk), self->id,
                                    cpt_cancellable_renew (&self->reading), found_cb, g_object_ref (self));
  read_journal (self);
}

static void
stored_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentDetail) self = user_data;
  g_autoptr (CptPayment) payment = cpt_followed_payments_find_finish (result, NULL);

  if (payment != NULL && cpt_record_is (payment, "id", self->id))
    show_payment (self, payment);
}

void
cpt_payment_detail_show_stored (CptPaymentDetail *self)
{
  if (get_payment (self) != NULL)
    cpt_followed_payments_find_async (cpt_followed_payments_get (self->desk), self->id,
                                      cpt_cancellable_renew (&self->reading), stored_cb, g_object_ref (self));
}

void
cpt_payment_detail_show (CptPaymentDetail *self, const char *id)
{
  if (cpt_text_replace (&self->id, id))
    {
      cpt_box_clear (self->timeline);
      cpt_detail_set_record (CPT_DETAIL (self), NULL);
      cpt_item_list_set_model (self->entries, NULL);
      cpt_error_bar_show_error (self->read_bar, NULL);
      cpt_approval_bar_follow (self->requests, self->desk, "payment-approve", id);
      self->is_unsettled = FALSE;
    }
  cpt_payment_detail_refresh (self);
}

static void
payment_changed_cb (CptPaymentDetail *self, CptPayment *payment)
{
  if (!cpt_record_is (payment, "id", self->id))
    return;
  cpt_error_bar_show_error (self->read_bar, NULL);
  show_payment (self, payment);
  read_journal (self);
}

static void
named_cb (CptPaymentDetail *self)
{
  if (get_payment (self) != NULL && cpt_payment_lacks_customer (get_payment (self)))
    cpt_payment_detail_refresh (self);
}

static void
entry_changed_cb (CptPaymentDetail *self, CptJournalEntry *entry)
{
  if (self->id != NULL && cpt_record_is (entry, "target", self->id))
    read_journal (self);
}

void
cpt_payment_detail_start (CptPaymentDetail *self, CptDesk *desk)
{
  self->desk = g_object_ref (desk);
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (payment_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (desk), "named", G_CALLBACK (named_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "missed", G_CALLBACK (cpt_payment_detail_refresh), self);
}

static char *
locate_cb (CptItemList *list, CptRecord *row)
{
  return g_strconcat ("journal/", cpt_record_get_text (row, "id"), NULL);
}

static void
entry_activated_cb (CptPaymentDetail *self, CptJournalEntry *entry)
{
  cpt_open (self, "journal", cpt_record_get_text (entry, "id"));
}

static void
review_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptPaymentDetail *self = CPT_PAYMENT_DETAIL (widget);

  cpt_review_form_present (self, get_payment (self));
}

static void
letter_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_letter_form_present (widget, NULL, CPT_PAYMENT_DETAIL (widget)->id);
}

static void
rejected_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentDetail) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  if (payment != NULL)
    cpt_toast (self, _ ("Payment rejected"));
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN))
    cpt_toast (self, _ ("The reply was lost. Comptoir is checking with the service."));
  else
    cpt_show_error (self, _ ("The payment was not rejected"), error);
}

/* The page may show another payment by now, so the question carries its own. */
static void
reject_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptPaymentDetail *self = CPT_PAYMENT_DETAIL (source);
  g_autofree char *id = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && self->desk != NULL)
    cpt_payment_decide_async (self->desk, id, NULL, CPT_DECISION_REJECT, NULL, rejected_cb,
                              g_object_ref (self));
}

static void
reject_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptPaymentDetail *self = CPT_PAYMENT_DETAIL (widget);
  const CptQuestion question = {
    .heading = _ ("Reject this payment?"),
    .body = _ ("A rejected payment can no longer be approved."),
    .accept = _ ("_Reject"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (self->desk),
    .extra = cpt_summary_new (get_payment (self),
                              (const char *const[]){ "amount", "customer", "counterparty", "id", NULL }),
  };

  cpt_ask_async (self, &question, reject_cb, g_strdup (self->id));
}

static void
cpt_payment_detail_dispose (GObject *object)
{
  CptPaymentDetail *self = CPT_PAYMENT_DETAIL (object);

  cpt_cancellable_clear (&self->reading);
  cpt_cancellable_clear (&self->listing);
  g_clear_object (&self->desk);
  g_clear_pointer (&self->id, g_free);
  G_OBJECT_CLASS (cpt_payment_detail_parent_class)->dispose (object);
}

static void
cpt_payment_detail_class_init (CptPaymentDetailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_payment_detail_dispose;
  gtk_widget_class_install_action (widget_class, "payment.review", NULL, review_action);
  gtk_widget_class_install_action (widget_class, "payment.reject", NULL, reject_action);
  gtk_widget_class_install_action (widget_class, "payment.letter", NULL, letter_action);
  cpt_class_mark_changes (widget_class, "payment.letter", "payment.review", "payment.reject", NULL);
  g_type_ensure (CPT_TYPE_APPROVAL_BAR);
  g_type_ensure (CPT_TYPE_RELATED_CASES);
  g_type_ensure (CPT_TYPE_RETRY_OFFER);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("payments/detail.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, panel);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, read_bar);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, state_bar);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, requests);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, decisions);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, letter_button);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, timeline_part);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, timeline);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, counterparty);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, customer);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, words);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentDetail, entries);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_payment_detail_refresh);
  gtk_widget_class_bind_template_callback (widget_class, entry_activated_cb);
}

static void
cpt_payment_detail_init (CptPaymentDetail *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, CPT_DETAIL (self), NULL, NULL);
}
