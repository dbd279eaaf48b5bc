#include "services/payments/cpt-payments-data.h"

#include "services/cpt-services.h"
#include "services/payments/cpt-payment-erasure.h"
#include "services/payments/cpt-stored-payments.h"

static const CptDocumentKeys local_keys[] = { { CPT_COLLECTION_RECENT, "payments/*" }, { 0 } };

/* The customers of payments were found at the users service. */
static gboolean
address_changed (CptTxn *txn, CptServiceId service, GError **error)
{
  return service != CPT_SERVICE_USERS || cpt_payment_table_forget_names (txn, error);
}

const CptServiceData cpt_payments_data = {
  .tables = CPT_TABLE_PAYMENTS | CPT_TABLE_PAYMENT_DECISIONS | CPT_TABLE_PAYMENT_MARKS,
  .local_keys = local_keys,
  .keeps_replies = TRUE,
  .entry_ended = cpt_stored_payments_take_in,
  .erase_customer = cpt_payments_erase_customer,
  .carry_erasures_over = cpt_payments_carry_erasures_over,
  .enforce_erasure = cpt_payments_enforce_erasure,
  .has_expired = cpt_payments_have_expired,
  .expire = cpt_payments_expire,
  .address_changed = address_changed,
};
