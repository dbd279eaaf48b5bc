/* Says which colleagues have the same customer open, and tells them for as long as its page is in view. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* @bar shows them. @page: a detail of a CptUser. It does nothing on a lone desk. */
void cpt_customer_visitors_watch (CptErrorBar *bar, CptDetail *page, CptDesk *desk);

G_END_DECLS
