/* What the forms of an order and of an answer do once they are submitted. */

#include <glib/gi18n.h>

#include "app/payments/cpt-payment-dialogs.h"
#include "core/cpt-error.h"
#include "features/review/cpt-payment-sending.h"

typedef struct
{
  CptForm *form;
  CptPaymentFormFailed failed; /* (nullable) */
} Submission;

static void send_form (Submission *submission, gboolean may_repeat);

static void
submission_free (Submission *submission)
{
  g_object_unref (submission->form);
  g_free (submission);
}

static void
repeat_cb (GObject *form, GAsyncResult *result, gpointer submission)
{
  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    {
      send_form (submission, TRUE);
      return;
    }
  cpt_form_hand_back (CPT_FORM (form));
  submission_free (submission);
}

static void
sent_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Submission *submission = user_data;
  CptForm *form = submission->form;
  gboolean is_open = gtk_widget_get_visible (GTK_WIDGET (form));
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  if (is_open && g_error_matches (error, CPT_ERROR, CPT_ERROR_UNCONFIRMED))
    {
      cpt_ask_async (form,
                     &(CptQuestion){ .heading = _ ("Create the same payment again?"),
                                     .body = error->message,
                                     .accept = _ ("Create _another"),
                                     .destructive = TRUE,
                                     .profile = cpt_desk_get_profile (CPT_DESK (desk)) },
                     repeat_cb, submission);
      return;
    }
  if (is_open && payment != NULL)
    cpt_open (form, "payments", cpt_record_get_text (payment, "id"));
  else if (is_open && submission->failed != NULL)
    submission->failed (form, error);
  cpt_form_finish (form, error);
  submission_free (submission);
}

static void
send_form (Submission *submission, gboolean may_repeat)
{
  CptDesk *desk = cpt_form_get_desk (submission->form);
  gpointer record = cpt_form_get_record (submission->form);

  if (CPT_IS_PAYMENT_ORDER (record))
    cpt_payment_create_async (desk, record, may_repeat, sent_cb, submission);
  else
    cpt_payment_answer_async (desk, record, may_repeat, sent_cb, submission);
}

void
cpt_payment_form_send (CptForm *form, CptPaymentFormFailed failed)
{
  const Submission submission = { g_object_ref (form), failed };

  send_form (g_memdup2 (&submission, sizeof submission), FALSE);
}
