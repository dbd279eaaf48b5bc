/* Under a failed payment, the button that starts it again, or why there is none. A CptRecordView. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_RETRY_OFFER (cpt_retry_offer_get_type ())
G_DECLARE_FINAL_TYPE (CptRetryOffer, cpt_retry_offer, CPT, RETRY_OFFER, GtkBox)

G_END_DECLS
