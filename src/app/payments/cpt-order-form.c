#include <glib/gi18n.h>

#include "app/payments/cpt-payment-dialogs.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/review/cpt-payment-sending.h"
#include "services/payments/cpt-followed-payments.h"

#define MAX_CREDITORS 300

#define CPT_TYPE_ORDER_FORM (cpt_order_form_get_type ())
G_DECLARE_FINAL_TYPE (CptOrderForm, cpt_order_form, CPT, ORDER_FORM, CptForm)

struct _CptOrderForm
{
  CptForm parent_instance;
  CptChooser *earlier;
  GtkLabel *creditor_hint;
  GtkWidget *journal_button;

  GPtrArray *creditors;
  char *entry_id; /* of the journal entry that stands in the way */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptOrderForm, cpt_order_form, CPT_TYPE_FORM)

static void
failed (CptForm *form, const GError *error)
{
  CptOrderForm *self = CPT_ORDER_FORM (form);

  cpt_text_replace (&self->entry_id, cpt_error_get_detail (error, CPT_DETAIL_JOURNAL_ENTRY));
  gtk_widget_set_visible (self->journal_button,
                          g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN) ||
                              g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL));
}

static void
cpt_order_form_submit (CptForm *form)
{
  cpt_payment_form_send (form, failed);
}

/* What was typed is stored, and comes back with the next new payment. */
static void
open_journal_cb (CptOrderForm *self)
{
  cpt_open (self, "journal", self->entry_id);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
creditor_chosen_cb (CptOrderForm *self)
{
  CptDraft *draft = cpt_form_get_draft (CPT_FORM (self));
  CptPayment *payment =
      self->creditors->pdata[g_ascii_strtoull (cpt_chooser_get_value (self->earlier), NULL, 10)];

  cpt_draft_set_text (draft, "creditor-type", cpt_record_get_text (payment, "creditor-type"));
  cpt_draft_set_text (draft, "creditor-value", cpt_record_get_text (payment, "creditor-value"));
}

static void
creditor_changed_cb (CptOrderForm *self)
{
  CptPaymentOrder *order = cpt_form_get_record (self);
  g_autofree char *proxy = cpt_payment_order_dup_proxy (order, NULL);
  g_autofree char *understood =
      proxy != NULL ? g_strdup_printf (_ ("%s will be sent in coded form."), proxy) : NULL;
  const char *hint = _ ("Paste the code that stands for the creditor’s phone or e-mail at the bank.");

  if (cpt_record_is (order, "creditor-type", "share-id"))
    hint = _ ("Paste the share code that the creditor gave.");
  else if (cpt_record_get_boolean (order, "hashes-proxies"))
    hint =
        understood != NULL
            ? understood
            : _ ("Type the creditor’s phone number or e-mail address, or paste the code that stands for it.");
  gtk_label_set_text (self->creditor_hint, hint);
  cpt_widget_set_class (self->creditor_hint, "personal", hint == understood);

  /* The chooser names the creditor for as long as the field holds theirs. */
  const char *chosen = cpt_chooser_get_value (self->earlier);
  if (chosen != NULL && cpt_record_has (order, "creditor-value") &&
      !cpt_record_is (self->creditors->pdata[g_ascii_strtoull (chosen, NULL, 10)], "creditor-value",
                      cpt_record_get_text (order, "creditor-value")))
    cpt_chooser_set_value (self->earlier, NULL);
}

static void
creditors_loaded_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptOrderForm) self = user_data;
  g_autoptr (GListModel) payments = cpt_followed_payments_load_finish (result, NULL);

  if (payments == NULL || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  self->creditors = cpt_payments_find_creditors (payments, MAX_CREDITORS);
  for (guint i = 0; i < self->creditors->len; i++)
    {
      CptPayment *payment = self->creditors->pdata[i];
      g_autofree char *position = g_strdup_printf ("%u", i);
      g_autofree char *label = g_strjoin (" · ", cpt_record_get_text (payment, "counterparty"),
                                          cpt_record_has (payment, "counterparty-name")
                                              ? cpt_record_get_text (payment, "counterparty-proxy")
                                              : NULL,
                                          NULL);

      cpt_chooser_add (self->earlier, position, label);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->earlier), self->creditors->len > 0);
}

void
cpt_order_form_present_for (gpointer parent, CptDraft *draft, const char *user_id)
{
  CptOrderForm *self = g_object_new (CPT_TYPE_ORDER_FORM, NULL);
  const char *failed = cpt_record_get_text (cpt_draft_get_record (draft), "retry-of");
  g_autofree char *key = failed != NULL ? g_strconcat ("payment-retry/", failed, NULL)
                                        : g_strjoin ("/", "payment-order", user_id, NULL);

  if (failed != NULL)
    gtk_window_set_title (GTK_WINDOW (self), _ ("Start the payment again"));
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_keep_input (CPT_FORM (self), key, user_id);
  g_signal_connect_object (draft, "changed", G_CALLBACK (creditor_changed_cb), self, G_CONNECT_SWAPPED);
  creditor_changed_cb (self);
  cpt_followed_payments_load_async (
      cpt_followed_payments_get (cpt_form_get_desk (self)), &(CptPaymentFilter){ .direction = "sent" },
      cpt_cancellable_renew (&self->cancellable), creditors_loaded_cb, g_object_ref (self));
}

void
cpt_order_form_present (gpointer parent)
{
  g_autoptr (CptDraft) draft = cpt_payment_draft_order (cpt_widget_get_desk (parent));

  cpt_order_form_present_for (parent, draft, NULL);
}

static void
cpt_order_form_dispose (GObject *object)
{
  CptOrderForm *self = CPT_ORDER_FORM (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_pointer (&self->creditors, g_ptr_array_unref);
  g_clear_pointer (&self->entry_id, g_free);
  G_OBJECT_CLASS (cpt_order_form_parent_class)->dispose (object);
}

static void
cpt_order_form_class_init (CptOrderFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_order_form_dispose;
  CPT_FORM_CLASS (klass)->submit = cpt_order_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("payments/order-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptOrderForm, earlier);
  gtk_widget_class_bind_template_child (widget_class, CptOrderForm, creditor_hint);
  gtk_widget_class_bind_template_child (widget_class, CptOrderForm, journal_button);
  gtk_widget_class_bind_template_callback (widget_class, creditor_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_journal_cb);
}

static void
cpt_order_form_init (CptOrderForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
