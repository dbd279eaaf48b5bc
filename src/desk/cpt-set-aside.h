/* Moves what came from the old addresses of some services to a profile of its own, where it can be opened
 * again. The data of the other services stays, and goes on guarding their changes. */

#pragma once

#include "desk/cpt-address-change.h"

G_BEGIN_DECLS

/* For a job that writes to desk.db. Fills the "set-aside-" fields of @changes (element-type
 * CptAddressChange). Nothing is deleted before its copy is on the disk. */
gboolean cpt_set_aside (CptTxn *txn, CptProfile *profile, GPtrArray *changes, GError **error);

G_END_DECLS
