/* Starts the payment that a money request asks for. */

#include "app/payments/cpt-payment-dialogs.h"
#include "services/payments/cpt-payment-order.h"

static void
submit_cb (CptForm *form)
{
  cpt_payment_form_send (form, NULL);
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
