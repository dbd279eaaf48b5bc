/* Makes a team's followed payments emit "changed" for what other processes store too. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* From now until @desk closes. It does nothing on a lone desk. */
void cpt_payment_news_follow (CptDesk *desk);

G_END_DECLS
