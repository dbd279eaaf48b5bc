#include "features/customer/cpt-customer-drafts.h"

#include "features/review/cpt-payment-sending.h"

/* Returns: (transfer full) (nullable) */
static char *
find_payer_number (CptCustomer *self)
{
  GListModel *payments = cpt_customer_get_items (self, CPT_CUSTOMER_PAYMENTS);
  g_autofree char *number = NULL;

  for (guint i = 0; payments != NULL && i < g_list_model_get_n_items (payments); i++)
    {
      g_autoptr (CptRecord) payment = g_list_model_get_item (payments, i);

      if (!cpt_customer_owns_iban (self, payment, "own-iban") || !cpt_record_has (payment, "user-id"))
        continue;
      if (number == NULL)
        number = g_strdup (cpt_record_get_text (payment, "user-id"));
      else if (!cpt_record_is (payment, "user-id", number))
        return NULL;
    }
  return g_steal_pointer (&number);
}

/* What the profile supplies for the payer is someone else's, so it is replaced even by nothing. */
CptDraft *
cpt_customer_draft_payment (CptCustomer *self)
{
  CptDraft *draft = cpt_payment_draft_order (cpt_customer_get_desk (self));
  g_autofree char *number = find_payer_number (self);
  CptRecord *order = cpt_draft_get_record (draft);
  const char *iban = cpt_customer_get_ibans (self)[0];

  if (number != NULL || !cpt_customer_owns_iban (self, order, "debtor-iban"))
    cpt_draft_set_text (draft, "originator-id", number != NULL ? number : "");
  cpt_draft_set_text (draft, "debtor-iban", iban != NULL ? iban : "");
  cpt_draft_mark_pristine (draft);
  return draft;
}

CptDraft *
cpt_customer_draft_account (CptCustomer *self, const CptAccountKind *kind)
{
  CptUser *user = cpt_customer_get_user (self);
  const char *name =
      cpt_record_get_text (user, cpt_record_has (user, "company-name") ? "company-name" : "name");
  CptDraft *draft = cpt_draft_new (kind->get_type ());

  g_object_set (cpt_draft_get_record (draft), "name", name, "owner-id", cpt_record_get_text (user, "id"),
                "owner-name", name, NULL);
  cpt_draft_mark_pristine (draft);
  return draft;
}
