#include "services/payments/cpt-payment-permissions.h"

#include <glib/gi18n.h>

static CptPermission
refuse_as_decided (CptPayment *payment, GError **error)
{
  g_autofree char *status = cpt_record_format (payment, "status");
  g_autofree char *reason = g_strdup_printf (
      _ ("Nothing was sent: this payment has the status “%s”, and can no longer be approved or rejected."),
      status);

  return cpt_permission_refuse (error, reason);
}

CptPermission
cpt_payment_permit_decision (CptPayment *payment, GError **error)
{
  switch (cpt_payment_get_status (payment))
    {
    case CPT_PAYMENT_INITIAL:
      /* The decision is the payer's. But both parties may be customers, and the direction then only says as
       * which of them the payment was last read. */
      return cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED ? CPT_PERMISSION_TOLERATED
                                                                         : CPT_PERMISSION_OFFERED;
    case CPT_PAYMENT_NOT_FOUND:
    case CPT_PAYMENT_STATUS_OTHER:
    case CPT_PAYMENT_STATUS_UNSET:
      return CPT_PERMISSION_TOLERATED;
    default:
      return refuse_as_decided (payment, error);
    }
}

CptPermission
cpt_payment_permit_retry (CptPayment *payment, GError **error)
{
  if (cpt_payment_get_status (payment) != CPT_PAYMENT_FAILED)
    return cpt_permission_refuse (error,
                                  _ ("Only a payment that is known to have failed can be started again."));
  if (cpt_payment_get_direction (payment) != CPT_PAYMENT_SENT || !cpt_record_has (payment, "amount") ||
      !cpt_record_has (payment, "debtor-iban"))
    return cpt_permission_refuse (
        error, _ ("To start this payment again, look it up with its payer’s customer number."));
  if (cpt_record_has (payment, "origin") || cpt_record_has (payment, "request-id"))
    return cpt_permission_refuse (
        error, _ ("This payment answered a money request. Answer the request again instead."));
  if (cpt_payment_failure_is_duplicate (cpt_record_get_text (payment, "failure-code")))
    return cpt_permission_refuse (
        error, _ ("The bank refused this payment as a duplicate, so starting it again could pay twice."));
  return CPT_PERMISSION_OFFERED;
}
