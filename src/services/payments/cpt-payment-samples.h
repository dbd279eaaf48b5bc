#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Makes a new desk of the embedded sandbox follow the sample payments; does nothing on any other desk.
 * It needs no finishing: after a failure, the next call tries again. */
void cpt_payments_follow_samples_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
