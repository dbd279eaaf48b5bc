#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Fills the library of a new desk of the embedded sandbox; does nothing on any other desk. After a failure,
 * the next call goes on from there. */
void cpt_statements_sync_samples (CptDesk *desk);

G_END_DECLS
