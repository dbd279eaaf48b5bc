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
