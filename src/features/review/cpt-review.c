#include "features/review/cpt-review.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "features/review/cpt-review-private.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user-permissions.h"

static const CptField fields[] = {
  { .name = "payer", .kind = CPT_FIELD_RECORD, .record_type = cpt_user_get_type },
  { .name = "payment", .kind = CPT_FIELD_RECORD, .record_type = cpt_payment_get_type },
  { .name = "refusal" },
  { .name = "warnings" },
};

CPT_DEFINE_RECORD (CptReview, cpt_review, fields)

void
cpt_review_warn (CptReview *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *warning = g_strdup_vprintf (format, args);
  va_end (args);

  const char *earlier = cpt_record_get_text (self, "warnings");
  g_autofree char *all = earlier != NULL ? g_strjoin ("\n", earlier, warning, NULL) : NULL;
  cpt_record_set_text (self, "warnings", all != NULL ? all : warning);
}

void
cpt_review_set_payer (CptReview *self, CptUser *payer, const GError *failure)
{
  g_autoptr (GError) refusal = NULL;

  cpt_record_set_record (self, "payer", payer);
  if (payer == NULL && failure != NULL)
    /* Translators: %s is a whole sentence that gives the cause */
    cpt_review_warn (self, _ ("The payer was not checked. %s"), failure->message);
  else if (payer == NULL)
    cpt_review_warn (self, _ ("The payer was not checked: no customer was found for this IBAN."));
  else if (!cpt_user_check_may_pay (payer, &refusal))
    cpt_record_set_text (self, "refusal", refusal->message);
  else if (cpt_user_get_status (payer) == CPT_USER_STATUS_OTHER ||
           cpt_user_get_status (payer) == CPT_USER_STATUS_UNKNOWN)
    cpt_review_warn (self, _ ("The payer was not checked: their status does not tell whether they may pay."));
  else if (cpt_user_get_status (payer) == CPT_USER_STATUS_UNSET)
    cpt_review_warn (self, _ ("The payer was not checked: the service does not give their status."));
}

gboolean
cpt_review_check (CptReview *self, GError **error)
{
  return !cpt_record_has (self, "refusal") || cpt_fail (error, CPT_ERROR_INVALID, _ ("%s Nothing was sent."),
                                                        cpt_record_get_text (self, "refusal"));
}

gboolean
cpt_review_stop_without_team (GTask *task, const GError *failure)
{
  if (failure == NULL || cpt_desk_get_team (g_task_get_source_object (task)) == NULL)
    return FALSE;

  GError *error = g_error_copy (failure);
  cpt_error_say_nothing_was_sent (error);
  g_task_return_error (task, error);
  return TRUE;
}
