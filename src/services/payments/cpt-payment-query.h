/* A CptPaymentFilter that owns its texts, so that another thread can read with it. */

#pragma once

#include "store/shared/cpt-payment-table.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAYMENT_QUERY (cpt_payment_query_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentQuery, cpt_payment_query, CPT, PAYMENT_QUERY, GObject)

/* @filter: (nullable) */
CptPaymentQuery *cpt_payment_query_new (const CptPaymentFilter *filter);

/* Appends one page of CptPayment to @payments. It blocks. @cursor: as for cpt_payment_table_list(). */
gboolean cpt_payment_query_read (CptPaymentQuery *self, CptTxn *txn, guint limit, char **cursor,
                                 GListStore *payments, GError **error);

G_END_DECLS
