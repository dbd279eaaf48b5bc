/* Takes the details out of followed payments. These are members of a CptServiceData. */

#pragma once

#include "desk/cpt-service-data.h"

G_BEGIN_DECLS

gboolean cpt_payments_erase_customer (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations,
                                      GError **error);
gboolean cpt_payments_carry_erasures_over (CptTxn *from, CptTxn *to, GStrvBuilder *locations, GError **error);

gboolean cpt_payments_enforce_erasure (CptTxn *txn, const char *id, gboolean keeps_own_side,
                                       GStrvBuilder *locations, GError **error);
gboolean cpt_payments_have_expired (CptTxn *txn, guint days, GError **error);
gboolean cpt_payments_expire (CptTxn *txn, guint days, GStrvBuilder *locations, GError **error);

G_END_DECLS
