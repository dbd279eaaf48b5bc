/* The dialogs of the Payments section. Each opens over @parent, which is in a section. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/payments/cpt-payment.h"

G_BEGIN_DECLS

/* Both end on the new payment's page. The review never opens by itself: a second click on Create would land
 * on Approve. */
void cpt_order_form_present (gpointer parent);
void cpt_answer_form_present (gpointer parent);

/* Sends the order or the answer of @form, asks before a repeat, and finishes the form.
 * @failed: (nullable): called with each error, before the form shows it. */
typedef void (*CptPaymentFormFailed) (CptForm *form, const GError *error);
void cpt_payment_form_send (CptForm *form, CptPaymentFormFailed failed);

/* Starts from @draft, and keeps its input apart for the user @user_id (nullable). */
void cpt_order_form_present_for (gpointer parent, CptDraft *draft, const char *user_id);

/* @id: (nullable): fills the form in. */
void cpt_look_up_form_present (gpointer parent, const char *id);

void cpt_review_form_present (gpointer parent, CptPayment *payment);

G_END_DECLS
