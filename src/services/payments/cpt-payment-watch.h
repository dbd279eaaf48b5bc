/* Polls each followed payment until its status is final, less and less often while nothing changes. In a
 * team, one desk does it for all.
 *
 * Signal "failed" (CptPayment): a payment that was open has failed, and it is not only colleagues'.
 * Signal "unnamed": some payments may lack the name of their customer. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAYMENT_WATCH (cpt_payment_watch_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentWatch, cpt_payment_watch, CPT, PAYMENT_WATCH, GObject)

/* It starts on first use and stops with @desk. Returns: (transfer none) */
CptPaymentWatch *cpt_payment_watch_get (CptDesk *desk);

G_END_DECLS
