/* Starts the payment that a money request asks for. */

#include "app/payments/cpt-payment-dialogs.h"
#include "tasks/payments/cpt-payment-sending.h"

static void
answered_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  cpt_payment_form_finish (form, payment, error);
}

static void
submit_cb (CptForm *form)
{
  cpt_payment_answer_async (cpt_form_get_desk (form), cpt_form_get_record (form), answered_cb,
                            g_object_ref (form));
}

void
cpt_answer_form_present (gpointer parent)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("payments/answer-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PAYMENT_ANSWER);

  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), NULL);
  cpt_form_present (form, parent, draft);
  cpt_form_keep_input (form, "payment-answer", NULL);
}
