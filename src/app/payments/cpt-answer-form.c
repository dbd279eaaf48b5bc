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
answer_cb (CptForm *form, CptDesk *desk)
{
  cpt_payment_answer_async (desk, cpt_draft_get_record (cpt_form_get_draft (form)), answered_cb,
                            g_object_ref (form));
}

void
cpt_answer_form_present (gpointer parent, CptDesk *desk)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("payments/answer-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PAYMENT_ANSWER);

  g_signal_connect_object (form, "submit", G_CALLBACK (answer_cb), desk, 0);
  cpt_form_present (form, parent, draft);
  cpt_form_keep_input (form, desk, "payment-answer", NULL);
}
