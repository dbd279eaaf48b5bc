/* Asks whether a service whose address has changed moved or is another one. Until that is answered, the bar
 * stays above the sections, with the way back to the question. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

#define CPT_TYPE_ADDRESS_BAR (cpt_address_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptAddressBar, cpt_address_bar, CPT, ADDRESS_BAR, AdwBin)

/* @desk: (nullable) */
void cpt_address_bar_set_desk (CptAddressBar *self, CptDesk *desk);

G_END_DECLS
