/* A payment's page: what the desk has stored at once, then what the service says. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAYMENT_DETAIL (cpt_payment_detail_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentDetail, cpt_payment_detail, CPT, PAYMENT_DETAIL, CptDetail)

void cpt_payment_detail_start (CptPaymentDetail *self, CptDesk *desk);
void cpt_payment_detail_show (CptPaymentDetail *self, const char *id);
void cpt_payment_detail_refresh (CptPaymentDetail *self);

/* After an erasure: the service would still tell what the desk has just forgotten. */
void cpt_payment_detail_show_stored (CptPaymentDetail *self);

G_END_DECLS
