/* The basis of a change that may wait for a second person: those fields of its record on which the decision
 * rests. It reads the same on every desk, in every language. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* @names: NULL-terminated, and none of them computed. Returns: (transfer full) */
char *cpt_basis_new (gpointer record, const char *const *names);

G_END_DECLS
